import type { TOC } from '@ember/component/template-only';
import { modifier } from 'ember-modifier';

// A route change is silent for screen readers, and strands the focus, unless we move it.
const announce = modifier((heading: HTMLElement, [title]: [string]) => {
  document.title = `${title} · The Abilities Blog`;
  if (navigator.userActivation.hasBeenActive) heading.focus();
});

const PageHeading: TOC<{ Args: { title: string } }> = <template>
  <h1 tabindex="-1" {{announce @title}}>{{@title}}</h1>
</template>;

export default PageHeading;
