/**
 * Types and objects with a part that needs another declaration, and is resolved when it is first read.
 * They are classes because V8 takes many times as long to make an object literal that has a getter.
 */
import type { GoNode } from "@/rules/go/node";
import {
  type ArrayType,
  type Interface,
  type Members,
  type Named,
  type Signature,
  type Type,
  type TypeParameter,
  UNKNOWN,
} from "./type";

export class Lazy<Value> {
  /** While `compute` runs, the value is the given one, which ends a cycle. */
  constructor(
    private compute: (() => Value) | undefined,
    private known: Value,
  ) {}

  get value(): Value {
    const { compute } = this;
    this.compute = undefined;
    return compute ? (this.known = compute()) : this.known;
  }
}

const NO_TYPES: readonly Type[] = [];

export class LazyNamed implements Named {
  readonly kind = "named";
  readonly id: string;
  readonly name: string;
  readonly packageName: string;
  readonly local: GoNode | undefined;
  private readonly inner: Lazy<Type>;

  constructor(
    { id, name, packageName, local }: Pick<Named, "id" | "name" | "packageName" | "local">,
    readonly typeParameters: readonly TypeParameter[],
    readonly typeArguments: readonly Type[],
    readonly methods: Members,
    underlying: () => Type,
  ) {
    this.id = id;
    this.name = name;
    this.packageName = packageName;
    this.local = local;
    this.inner = new Lazy(underlying, UNKNOWN);
  }

  get underlying(): Type {
    return this.inner.value;
  }
}

export class LazySignature implements Signature {
  readonly kind = "function";
  private readonly inputs: Lazy<readonly Type[]>;
  private readonly outputs: Lazy<readonly Type[]>;

  constructor(
    readonly typeParameters: readonly TypeParameter[],
    readonly isVariadic: boolean,
    parameters: () => readonly Type[],
    results: () => readonly Type[],
  ) {
    this.inputs = new Lazy(parameters, NO_TYPES);
    this.outputs = new Lazy(results, NO_TYPES);
  }

  get parameters(): readonly Type[] {
    return this.inputs.value;
  }

  get results(): readonly Type[] {
    return this.outputs.value;
  }
}

export class LazyInterface implements Interface {
  readonly kind = "interface";
  private readonly parts: Lazy<readonly Type[]>;

  constructor(
    readonly methods: Members,
    embedded: () => readonly Type[],
  ) {
    this.parts = new Lazy(embedded, NO_TYPES);
  }

  get embedded(): readonly Type[] {
    return this.parts.value;
  }
}

export class LazyArray implements ArrayType {
  readonly kind = "array";
  private readonly size: Lazy<bigint | undefined>;

  constructor(
    readonly element: Type,
    length: () => bigint | undefined,
  ) {
    this.size = new Lazy(length, undefined);
  }

  get length(): bigint | undefined {
    return this.size.value;
  }
}

export class LazyTypeParameter implements TypeParameter {
  readonly kind = "typeParameter";
  private readonly bound: Lazy<Type>;

  constructor(
    readonly name: string,
    constraint: () => Type,
  ) {
    this.bound = new Lazy(constraint, UNKNOWN);
  }

  get constraint(): Type {
    return this.bound.value;
  }
}
