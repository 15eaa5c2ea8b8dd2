// How CodeMirror edits a policy.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, linter, lintGutter } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { PolicyMistake } from "@/app/_server/policy-tools";
import { callApi } from "@/app/components/call-api";
import { type JsonSchema, suggestionsAt } from "./completion";
import { nestGolangciConfig } from "./paste";

const CHECK_AFTER_MS = 400;
const PLACEHOLDER = "Empty, so the default rules apply. Start typing, or press Ctrl+Space.";

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: "var(--accent)" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
]);

const THEME = EditorView.theme({
  "&": { fontSize: "13px", maxHeight: "70vh" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.6" },
  ".cm-content": { minHeight: "16rem", padding: "10px 0", caretColor: "var(--ink) !important" },
  ".cm-gutters": { background: "var(--wash)", color: "var(--muted)", border: "none" },
  ".cm-placeholder": { color: "var(--muted)", fontFamily: "var(--font-sans)", fontStyle: "italic" },
  ".cm-tooltip": { background: "var(--card)", border: "1px solid var(--line)", borderRadius: "6px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--on-accent)" },
});

let schema: JsonSchema | undefined;

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const from = context.matchBefore(/[\w-]+/)?.from ?? pos;
  if (from === pos && !explicit) return null;
  if (!schema) {
    const answer = await callApi<JsonSchema>("GET", "/policy/schema");
    if (answer.failure) return null;
    schema = answer.result;
  }
  const after = state.sliceDoc(pos).replace(/^[\w-]+/, "");
  const options = suggestionsAt(state.sliceDoc(0, from), after, schema);
  // Once a value is typed in full, the list closes, so that Enter starts a new line.
  const isComplete = options.some(({ label, apply = label }) => apply === state.sliceDoc(from, pos));
  return isComplete && !explicit ? null : { from, options };
}

/** A warning does not stop a save. */
export type Remark = PolicyMistake & { isWarning?: boolean };

/** Marks the quoted text or the word at which a mistake starts. */
function diagnosticOf(text: Text, { line, column, message, isWarning }: Remark): Diagnostic {
  const row = text.line(Math.min(line, text.lines));
  const from = Math.min(row.from + column - 1, row.to);
  const [marked = ""] = /^(?:"[^"]*"|'[^']*'|[^\s,:\]}]+)/.exec(text.sliceString(from, row.to)) ?? [];
  return { from, to: from + marked.length, severity: isWarning ? "warning" : "error", message };
}

interface Listeners {
  onChange(text: string): void;
  onMistakes(mistakes: Remark[]): void;
}

export function policyExtensions({ onChange, onMistakes }: Listeners): Extension {
  async function check(view: EditorView): Promise<Diagnostic[]> {
    const { doc } = view.state;
    const answer = await callApi<Record<"mistakes" | "warnings", PolicyMistake[]>>(
      "POST",
      "/settings/policy/check",
      {
        text: doc.toString(),
      },
    );
    // Preview and Save check again, and tell of a server that does not answer.
    const mistakes = answer.failure
      ? []
      : [
          ...answer.result.mistakes,
          ...answer.result.warnings.map((warning) => ({ ...warning, isWarning: true })),
        ];
    if (doc === view.state.doc) onMistakes(mistakes);
    return mistakes.map((mistake) => diagnosticOf(doc, mistake));
  }
  return [
    lineNumbers(),
    lintGutter(),
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    yaml(),
    syntaxHighlighting(COLOURS),
    THEME,
    placeholder(PLACEHOLDER),
    autocompletion({ override: [complete], icons: false }),
    linter(check, { delay: CHECK_AFTER_MS }),
    EditorView.lineWrapping,
    EditorView.clipboardInputFilter.of((text, state) =>
      nestGolangciConfig(text, state.sliceDoc(0, state.selection.main.from)),
    ),
    EditorView.contentAttributes.of({ "aria-label": "The policy" }),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
  ];
}
