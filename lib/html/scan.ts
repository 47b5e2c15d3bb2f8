export { readPage as scanPage } from './read.js'
