// Which named types lead to a type.
import { remembered } from '../base/lists.js';
import type { NamedSchema } from '../schema/model.js';
import { namesUsedBy } from '../schema/navigate.js';

/** The names of the types that mention a type themselves. */
export type UsersOf = (name: string) => readonly string[];

export function usersAmong(schemas: Iterable<NamedSchema>): UsersOf {
  const users = new Map<string, string[]>();
  for (const schema of new Set(schemas))
    for (const name of namesUsedBy(schema)) remembered(users, name, () => []).push(schema.name);
  return (name) => users.get(name) ?? [];
}

/** The other types from which a type can be reached, the nearest first. */
export function typesReaching(name: string, usersOf: UsersOf): string[] {
  const reached = new Set([name]);
  for (const each of reached) for (const user of usersOf(each)) reached.add(user);
  return [...reached].slice(1);
}
