// The methods of the JDK that the evaluator knows. Each function gives undefined for a method that it does not know.
import type { Position } from '../../../base/source.js';
import { lastWord, rawType, typeName } from '../model.js';
import { binary } from './operators.js';
import { callStringMethod, format, limitedText } from './strings.js';
import {
  attempt,
  BOXES,
  broken,
  castNumber,
  integral,
  isNumeric,
  known,
  sameValue,
  text,
  truth,
  type Value,
} from './values.js';

export interface Call {
  readonly name: string;
  readonly args: readonly Value[];
  readonly at: Position;
  /** As `String.valueOf`, which may run a `toString` of the sources. */
  stringOf(value: Value): string;
}

/** The arguments of a method of variable arity, which may come as one array. */
const spread = (args: readonly Value[]): readonly Value[] =>
  args.length === 1 && args[0]?.kind === 'array' ? args[0].items : args;

function formatted(pattern: string, args: readonly Value[], { at, stringOf }: Call): Value | undefined {
  const result = format(pattern, spread(args), (value) => limitedText(stringOf(value), at).value);
  return result === undefined ? undefined : limitedText(result, at);
}

function callEnumMethod(receiver: Value, method: string): Value | undefined {
  if (receiver.kind !== 'symbol' && receiver.kind !== 'object') return undefined;
  const constant = receiver.kind === 'symbol' ? receiver : receiver.constant;
  if (!constant || receiver.class.kind !== 'enum') return undefined;
  if (method === 'name' || method === 'toString') return text(constant.name);
  if (method === 'ordinal') return integral('int', constant.ordinal);
  const hasBody = receiver.kind === 'object' && receiver.body !== undefined;
  const givesEnum = method === 'getDeclaringClass' || (method === 'getClass' && !hasBody);
  return givesEnum ? { kind: 'class', type: rawType(receiver.class) } : undefined;
}

export function callPlatformMethod(receiver: Value, call: Call): Value | undefined {
  const { name, args, at, stringOf } = call;
  const [first] = args;
  if (receiver.kind === 'unknown') return undefined;
  if (receiver.kind === 'array' && name === 'clone') return { kind: 'array', items: [...receiver.items] };
  if (name === 'equals' && first) return truth(sameValue(receiver, known(first)));
  if (receiver.kind === 'string')
    return name === 'formatted'
      ? formatted(receiver.value, args, call)
      : callStringMethod(receiver.value, name, args, at);
  if (receiver.kind === 'builder') {
    if (name !== 'append' || !first || args.length > 1)
      return /^(?:toString|length|isEmpty|charAt|substring)$/.test(name)
        ? callStringMethod(stringOf(receiver), name, args, at)
        : undefined;
    receiver.content = attempt(() => limitedText(stringOf(receiver) + stringOf(first), at));
    return receiver;
  }
  if (receiver.kind === 'class') {
    const { type } = receiver;
    const isTopLevel = type.kind === 'class' && type.class.origin === 'declared' && !type.class.outer;
    const isNamed = type.kind !== 'class' || type.class.origin !== 'unknown';
    if (name === 'getSimpleName') return text(lastWord(typeName(type)));
    const isGenerated =
      type.kind === 'class' && type.class.origin === 'library' && !/\.\p{Lu}.*\./u.test(type.class.name);
    return (name === 'getCanonicalName' && isNamed) || (name === 'getName' && (isTopLevel || isGenerated))
      ? text(typeName(type))
      : undefined;
  }
  if (isNumeric(receiver) && (name === 'intValue' || name === 'longValue'))
    return castNumber(receiver, name === 'intValue' ? 'int' : 'long');
  if ('value' in receiver && name === 'toString') return text(stringOf(receiver));
  return args.length === 0 ? callEnumMethod(receiver, name) : undefined;
}

function callBoxStatic(owner: string, { name, args, at, stringOf }: Call): Value | undefined {
  const kind = BOXES.get(owner);
  const [only] = args;
  if (!kind || !only || args.length > 1) return undefined;
  if (name === 'toString') return text(stringOf(only));
  if (name === 'valueOf' && only.kind === kind) return only;
  if ((kind === 'int' || kind === 'long') && /^(?:valueOf|parseInt|parseLong)$/.test(name))
    return /^[-+]?\d{1,19}$/.test(stringOf(only))
      ? integral(kind, BigInt(stringOf(only)))
      : broken(at, 'this is not a number');
  if (only.kind !== 'char') return undefined;
  const character = stringOf(only);
  const test = new Map([
    ['isUpperCase', /\p{Lu}/u],
    ['isLowerCase', /\p{Ll}/u],
    ['isLetter', /\p{L}/u],
    ['isDigit', /\p{Nd}/u],
  ]).get(name);
  if (test) return truth(test.test(character));
  if (name !== 'toUpperCase' && name !== 'toLowerCase') return undefined;
  const changed = character[name]();
  return changed.length === 1 ? integral('char', changed.charCodeAt(0)) : only;
}

export function callPlatformStatic(owner: string, call: Call): Value | undefined {
  const { name, args, at, stringOf } = call;
  const [first, second] = args;
  if (!first) return undefined;
  switch (`${owner}.${name}`) {
    case 'java.lang.String.valueOf':
      return text(stringOf(first));
    case 'java.lang.String.format': {
      const [pattern = first, ...rest] = first.kind === 'symbol' ? args.slice(1) : args;
      return formatted(stringOf(pattern), rest, call);
    }
    case 'java.lang.String.join':
      return spread(args.slice(1))
        .map((item) => text(stringOf(item)))
        .reduce(
          (all, item, index) => (index === 0 ? item : limitedText(all.value + stringOf(first) + item.value, at)),
          text(''),
        );
    case 'java.util.Arrays.toString':
      return first.kind === 'array' ? limitedText(`[${first.items.map(stringOf).join(', ')}]`, at) : undefined;
    case 'java.util.Objects.requireNonNull':
    case 'com.google.common.base.Preconditions.checkNotNull':
      return first;
    case 'java.util.Objects.requireNonNullElse':
      return known(first).kind === 'null' ? second : first;
    case 'java.util.Objects.toString':
      return first.kind === 'null' && second ? second : text(stringOf(first));
    case 'java.util.Objects.isNull':
    case 'java.util.Objects.nonNull':
      return truth((known(first).kind === 'null') === (name === 'isNull'));
    case 'java.util.Objects.equals':
      // An object's class may have an `equals` of its own.
      if (first.kind === 'object' && !first.constant) return undefined;
      return second && truth(sameValue(known(first), known(second)));
    case 'java.lang.Math.max':
    case 'java.lang.Math.min': {
      if (second?.kind !== first.kind) return undefined;
      const firstWins = binary(name === 'max' ? '>' : '<', known(first), known(second), at);
      return firstWins.kind === 'boolean' && firstWins.value ? first : second;
    }
    default:
      return callBoxStatic(owner, call);
  }
}
