/** The parser is plain code that needs no loading. This stays only until its callers are gone. */
export const loadJavaParser = async (): Promise<undefined> => undefined;
