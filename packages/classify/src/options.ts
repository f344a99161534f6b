export function checkBoolean(caller: string, name: string, value: boolean): void {
  if (typeof value !== 'boolean') {
    throw new TypeError(`${caller}: ${name} ${JSON.stringify(value)} must be true or false`);
  }
}
