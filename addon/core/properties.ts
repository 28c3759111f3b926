/** Sets a plain property, whatever accessor the object inherits under that name. */
export function shadow(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, {
    value,
    writable: true,
    configurable: true,
    enumerable: true,
  });
}

/** Gives one class's prototype the methods and accessors of another's, which it cannot extend. */
export function copyMembers(from: object, to: object): void {
  const members: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(from);
  Reflect.deleteProperty(members, 'constructor');
  Object.defineProperties(to, members);
}

/** The object and its prototypes, nearest first. */
export function chainOf(object: object | null): object[] {
  return object ? [object, ...chainOf(Reflect.getPrototypeOf(object))] : [];
}

/** The object in the prototype chain that defines `key`. */
export function definerOf(object: object | null, key: string): object | null {
  while (object && !Object.hasOwn(object, key)) {
    object = Reflect.getPrototypeOf(object);
  }
  return object;
}
