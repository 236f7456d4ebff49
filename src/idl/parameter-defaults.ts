// What a server makes of a parameter's default, which it reads only when a request leaves the parameter out.
import { type Data, Numeral } from '../base/data.js';
import { collecting } from '../base/errors.js';
import { parseJson, toData } from '../base/json-parser.js';
import { quoted } from '../base/text.js';
import { numberFault } from '../schema/data/numbers.js';
import { type DataPath, validateData } from '../schema/data/validate.js';
import type { PrimitiveName, Schemas, Type } from '../schema/model.js';
import { describeType, resolve } from '../schema/navigate.js';
import type { Parameter } from './model.js';

export interface DefaultFault {
  /** Says that the default does not fit its type, and why. */
  readonly message: string;
  /** Whether the request is sure to fail with a 500. If not, the method may get another value than the one that was meant. */
  readonly isFatal: boolean;
}

const fatal = (message: string | undefined) => (message === undefined ? undefined : { message, isFatal: true });

const misread = (message: string) => ({ message, isFatal: false });

/** What Java's `Double.valueOf` takes: more than JSON does. */
const JAVA_FLOAT =
  /^[+-]?(?:NaN|Infinity|(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|0[xX](?:[\da-fA-F]+(?:\.[\da-fA-F]*)?|\.[\da-fA-F]+)[pP][+-]?\d+)[fFdD]?)$/;

function primitiveFault(text: string, name: PrimitiveName): DefaultFault | undefined {
  switch (name) {
    case 'int':
    case 'long':
      if (!/^[+-]?\d+$/.test(text)) return fatal('Write a whole number, in digits alone.');
      return fatal(numberFault(new Numeral(String(BigInt(text))), name));
    case 'float':
    case 'double':
      return JAVA_FLOAT.test(text.trim()) ? undefined : fatal('Write a number.');
    case 'boolean':
      return /^(?:true|false)$/i.test(text) ? undefined : misread('The server reads it as false.');
    case 'bytes':
      return /[\u0100-\uffff]/.test(text)
        ? misread('Bytes are written as characters up to U+00FF. The server reads it as null.')
        : undefined;
    case 'string':
    case 'null':
      return undefined;
  }
}

/** The server validates a list's class, but of a Java array it only casts each item. The IDL has one type for both. */
function isUnseenInJavaArray(value: Data, [index, ...inside]: DataPath, type: Type, schemas: Schemas): boolean {
  const list = resolve(type, schemas);
  if (list.kind !== 'array' || !Array.isArray(value) || typeof index !== 'number') return false;
  return inside.length > 0 || (resolve(list.items, schemas).kind === 'enum' && typeof value[index] === 'string');
}

/** Inside JSON a number is cast to its type, so a fraction fits an int. */
function jsonFault(text: string, type: Type, schemas: Schemas): DefaultFault | undefined {
  const json = collecting([], () => ({ value: toData(parseJson({ path: '', text })) }));
  if (!json) return fatal('Write it as JSON.');
  const { faults } = validateData(json.value, type, schemas, 'default');
  const [fault] = faults;
  if (!fault) return undefined;
  const messageOf = ({ isMissing, path, message }: typeof fault) =>
    isMissing ? `It lacks the required field ${path.join('/')}.` : message;
  const certain = faults.find(({ path }) => !isUnseenInJavaArray(json.value, path, type, schemas));
  if (certain) return fatal(messageOf(certain));
  return misread(
    `${messageOf(fault)} The method gets that value if it takes a Java array, and otherwise is not called.`,
  );
}

/** A default is the bare text of a primitive or a symbol, and JSON for anything else. */
function faultOf(text: string, type: Type, schemas: Schemas): DefaultFault | undefined {
  const resolved = resolve(type, schemas);
  if (resolved.kind === 'reference') return undefined;
  if (resolved.kind === 'primitive') return primitiveFault(text, resolved.name);
  if (resolved.kind !== 'enum' && resolved.kind !== 'fixed') return jsonFault(text, type, schemas);
  const [fault] = validateData(text, type, schemas, 'default').faults;
  if (fault && resolved.kind === 'enum') return misread(`${fault.message} The server reads it as $UNKNOWN.`);
  return fatal(fault?.message);
}

/** What is wrong with a parameter's default, as far as its type is known. */
export function defaultFault({ name, type, default: text }: Parameter, schemas: Schemas): DefaultFault | undefined {
  if (text === undefined) return undefined;
  const fault = faultOf(text, type.type, schemas);
  if (!fault) return undefined;
  const misfit = `The default ${quoted(text)} of ${name} is not a valid ${describeType(type.type)}. ${fault.message}`;
  return { ...fault, message: fault.isFatal ? `${misfit} A request that leaves ${name} out gets a 500.` : misfit };
}
