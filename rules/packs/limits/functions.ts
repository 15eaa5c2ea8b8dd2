import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { receiverOf } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { listIn, numberIn } from "@/rules/peers";
import type { CheckSettings } from "@/rules/rule";

export function limit(fallback: number, description: string): z.ZodDefault<z.ZodInt> {
  return z.int().min(0).default(fallback).describe(description);
}

/** A second limit, on a peer's own way of counting. `golangci` sets it. */
export function linterLimit(description: string): z.ZodOptional<z.ZodInt> {
  return z.int().min(0).optional().describe(description);
}

export function reviveNumber(settings: CheckSettings, position: number, fallback: number): number {
  return numberIn(listIn(settings.arguments)[position]) ?? fallback;
}

/** The size as a word for a peer's message, if it is over the limit: the peer is silent otherwise. */
export function ifOver(size: number, max: number | undefined): string | undefined {
  return max !== undefined && size > max ? String(size) : undefined;
}

/** `Name`, or `(*Type).Name` for a method. */
export function fullNameOf(declaration: GoNode): string {
  const name = declaration.child("name")?.text ?? "";
  const receiver = receiverOf(declaration);
  return receiver ? `(${receiver.isPointer ? "*" : ""}${receiver.typeName}).${name}` : name;
}

export function hasDirective(declaration: GoNode, directive: string, go: GoView): boolean {
  return go.commentsAbove(declaration).some((comment) => comment.text.trim() === directive);
}

export function logicalOperatorOf(node: GoNode): string | undefined {
  const operator = node.type === "binary_expression" ? node.child("operator")?.type : undefined;
  return operator === "&&" || operator === "||" ? operator : undefined;
}

export function isBranching({ type }: GoNode): boolean {
  return (
    type === "expression_switch_statement" || type === "type_switch_statement" || type === "select_statement"
  );
}
