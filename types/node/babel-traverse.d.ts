// The parts of @babel/traverse that cli/ uses. It ships no types.

declare module '@babel/traverse' {
  type List = 'arguments' | 'decorators' | 'properties' | 'specifiers';

  /** A node and its place. Its `type` tells which fields the node has. */
  export interface Path {
    type: string;
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    node: any;
    key: string | number;
    listKey?: string;
    parentPath: Path;
    scope: {
      getBinding(name: string): Binding | undefined;
      getProgramParent(): { path: Path };
    };
    get(key: List | 'body.body' | 'expressions'): Path[];
    get(key: string): Path;
    find(test: (path: Path) => unknown): Path | null;
    isClass(): boolean;
    isFunction(): boolean;
    skip(): void;
    stop(): void;
    traverse(visitor: Visitor): void;
  }

  export interface Binding {
    kind: string;
    path: Path;
    identifier: Path['node'];
    constantViolations: Path[];
    referencePaths: Path[];
  }

  export type Visitor = Record<string, (path: Path) => void>;

  export default function traverse(tree: object, visitor: Visitor): void;
}
