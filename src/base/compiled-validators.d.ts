// The build compiles each JSON Schema in schemas/ with ajv, since importing ajv costs as much as starting Node.
declare module 'compiled-validator:*' {
  import type { ValidateFunction } from 'ajv';

  const validate: ValidateFunction;
  export default validate;
}
