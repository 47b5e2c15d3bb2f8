export { resolveFilters } from './spec.js'
