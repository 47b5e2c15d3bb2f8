export const UNSURE = new Error('The page needs the whole parser')
