import type { TOC } from '@ember/component/template-only';
import type { Post } from 'dummy/records';

const PostByline: TOC<{ Args: { post: Post } }> = <template>
  <p class="byline">
    By
    {{@post.authorName}}
    {{#if @post.isPinned}}<span class="badge">Pinned</span>{{/if}}
    {{#if @post.isPrivate}}<span class="badge">Private</span>{{/if}}
  </p>
</template>;

export default PostByline;
