export const FORMATS = ['text', 'json', 'markdown', 'html', 'github', 'gitlab', 'sarif', 'junit', 'restli'] as const;
export type Format = (typeof FORMATS)[number];
