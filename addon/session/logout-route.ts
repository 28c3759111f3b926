import { readFrom } from '../ember/read.ts';

/** Whether `name` is the route that signs out, or its index. `service` is the can service. */
export function isLogoutRoute(service: unknown, name = ''): boolean {
  const setting = readFrom(service, 'logoutRoute');
  const routes = setting ? [setting as string] : ['logout', 'sign-out'];
  return routes.some((route) => name === route || name === `${route}.index`);
}
