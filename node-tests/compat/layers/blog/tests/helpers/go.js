import { settled, visit } from '@ember/test-helpers';

/** Like `visit`, which rejects when a guard redirects or throws. */
export async function go(url) {
  try {
    await visit(url);
  } catch (error) {
    if (!['TransitionAborted', 'ForbiddenError'].includes(error.name)) {
      throw error;
    }
    await settled();
  }
}
