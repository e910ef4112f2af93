declare const language: {
  language: unknown;
  nodeTypeInfo: { type: string; named: boolean }[];
};

export = language;
