import { describe, expect, test } from 'vitest';
import { ERRORS, JAVA_8, JAVA_25, SOURCES, usingErrors } from './library.js';
import { extracted, faults } from './support.js';

const enumsIn = (...holders: string[]) =>
  Object.keys(ERRORS).filter((name) => holders.some((holder) => name.startsWith(`lib.${holder}.`)));

describe.each([
  ['sources', SOURCES, enumsIn('Straight', 'Modern', 'Branching'), enumsIn('Hidden')],
  ['class files of Java 8', JAVA_8, enumsIn('Straight'), enumsIn('Branching', 'Hidden')],
  ['class files of Java 25', JAVA_25, enumsIn('Straight', 'Modern'), enumsIn('Branching', 'Hidden')],
])('from %s', (_form, classPath, followed, refused) => {
  test.each(followed)('%s has the values that a JVM gives', async (name) => {
    const { idl, warnings } = await extracted(usingErrors(name), { classPath });
    expect(idl.items.collection.serviceErrors).toEqual(ERRORS[name]);
    expect(warnings).toEqual([]);
  });

  test.each(refused)('%s is refused at a line of Java', async (name) => {
    const [first] = await faults(usingErrors(name), { classPath });
    expect(first).toMatch(/\.java:\d+:\d+: The IDL depends on /);
  });
});
