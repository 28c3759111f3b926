// Compiled, never run: each expected error fails the type check if it goes missing.

import Route from '@ember/routing/route';
import { authorize, can, type CanService } from 'ember-abilities';
import type Registry from 'ember-abilities/template-registry';
import type { Comment } from 'consumer/abilities/comment';

declare const service: CanService;
declare const comment: Comment;
declare const canByName: Registry['can'];

service.can('delete comments', comment);
// @ts-expect-error: a misspelt rule
service.can('delte comment', comment);
// @ts-expect-error: the wrong model
service.can('delete comment', 42);
// @ts-expect-error: the generator registered this ability, and it has no such rule
service.can('shred invoice');

@authorize('delete comment', { on: 'model' })
export class CommentRoute extends Route {}

<template>
  {{can "delete comment" comment}}
  {{canByName "delete comment" comment}}
  {{! @glint-expect-error: a misspelt rule }}
  {{can "delte comment" comment}}
  {{! @glint-expect-error: a misspelt rule }}
  {{canByName "delte comment" comment}}
  {{! @glint-expect-error: the wrong model }}
  {{can "delete comment" 42}}
</template>
