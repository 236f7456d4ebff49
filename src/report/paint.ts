type Brush = (text: string) => string;

export type Paint = Readonly<Record<'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan', Brush>>;

const plain: Brush = (text) => text;

/** chalk is loaded only when colour is wanted. */
export async function paintFor(colour: boolean): Promise<Paint> {
  if (!colour) return { bold: plain, dim: plain, red: plain, yellow: plain, green: plain, cyan: plain };
  return new (await import('chalk')).Chalk({ level: 1 });
}
