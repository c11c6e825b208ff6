// How drivers declare their need for a resource. The application's calls are counted apart, in Power.ts.
import { critical } from '../framework';
import { dependencyCount } from './back-end';
import { powerBackEnd } from './chip';

export function holdResource(id: number): void {
  critical(() => powerBackEnd().addDependency(id));
}

export function releaseResource(id: number): void {
  // The application may have released it already, and was told so then.
  if (dependencyCount(id) > 0) critical(() => powerBackEnd().removeDependency(id));
}
