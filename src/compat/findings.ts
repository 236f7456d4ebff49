export { toFindings } from './describe-changes.js';
