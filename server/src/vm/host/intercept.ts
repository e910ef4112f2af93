import type { Host } from './host';

/** Stands between a caller and one call of the host, which `perform` makes. */
export type Interceptor = (method: keyof Host, perform: () => unknown) => unknown;

/** Another host, each of whose calls goes through the interceptor. The given one is not changed. */
export function intercepted(host: Host, interceptor: Interceptor): Host {
  return new Proxy(host, {
    get:
      (_, method: keyof Host) =>
      (...parameters: unknown[]): unknown =>
        interceptor(method, () => Reflect.apply(host[method], host, parameters)),
  });
}
