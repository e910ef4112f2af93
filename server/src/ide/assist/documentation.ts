/** `markdown` is only for our own texts. What a user wrote is `text` or `code`, and is shown as it stands. */
export interface Paragraph {
  readonly kind: 'code' | 'markdown' | 'text';
  readonly content: string;
}

export type Documentation = readonly Paragraph[];

export const code = (content: string): Paragraph => ({ kind: 'code', content });
export const markdown = (content: string): Paragraph => ({ kind: 'markdown', content });
export const plainText = (content: string): Paragraph => ({ kind: 'text', content });
