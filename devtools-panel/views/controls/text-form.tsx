import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  label: string;
  placeholder: string;
  action: string;
  initial?: string;
  suggestions?: string[];
  /** Returns what is wrong with the text, if anything is. */
  onSubmit(text: string): string | undefined;
  /** Makes it a passing form, which takes the focus and can be left with Escape. */
  onCancel?(): void;
  children?: ComponentChildren;
}

/** One text box, one button, and a line for what is wrong. */
export function TextForm({
  label,
  placeholder,
  action,
  initial = "",
  suggestions,
  onSubmit,
  onCancel,
  children,
}: Props): VNode {
  const text = useSignal(initial);
  const problem = useSignal<string | undefined>(undefined);
  const input = useRef<HTMLInputElement>(null);
  const listId = useId();
  const isPassing = !!onCancel;
  useLayoutEffect(() => {
    if (!isPassing) return;
    input.current?.focus();
    input.current?.select();
  }, [isPassing]);

  return (
    <form
      class="text-form"
      onSubmit={(event) => {
        event.preventDefault();
        problem.value = onSubmit(text.value.trim());
        if (!problem.value) text.value = "";
      }}
    >
      <input
        ref={input}
        class="field grow"
        aria-label={label}
        aria-invalid={!!problem.value}
        placeholder={placeholder}
        autocomplete="off"
        spellcheck={false}
        list={suggestions && listId}
        value={text.value}
        onInput={(event) => {
          text.value = event.currentTarget.value;
          problem.value = undefined;
        }}
        onKeyDown={(event) => {
          if (event.key !== "Escape" || !onCancel) return;
          event.stopPropagation();
          onCancel();
        }}
      />
      {suggestions && (
        <datalist id={listId}>
          {suggestions.map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      )}
      {children}
      <button type="submit" class="button primary">
        {action}
      </button>
      {onCancel && (
        <button type="button" class="button" onClick={onCancel}>
          Cancel
        </button>
      )}
      {problem.value && (
        <p class="problem" role="alert">
          {problem.value}
        </p>
      )}
    </form>
  );
}
