export type Place = PropertyKey[];

export interface Mistake {
  path: Place;
  message: string;
}

function describeStep(key: PropertyKey, index: number): string {
  if (typeof key !== 'string' || !/^[\w-]+$/.test(key)) return `[${JSON.stringify(key)}]`;
  return index ? `.${key}` : key;
}

/** Such as `forms["/contact"].targets[0]`. */
export const describePlace = (path: Place): string => path.map(describeStep).join('') || 'the top level';
