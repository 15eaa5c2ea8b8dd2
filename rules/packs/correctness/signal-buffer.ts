import { originOf } from "@/rules/go/locals";
import { argumentsOf } from "@/rules/go/syntax";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { constantInteger } from "./staticcheck/checks";
import { unchangedLocal } from "./staticcheck/variables";

export default defineRule({
  id: "signal-buffer",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "sigchanyzer",
      message: "misuse of unbuffered os.Signal channel as argument to signal.Notify",
      lacks: "channels that are declared outside the function",
      when: ({ isBare }) => isBare !== undefined,
    },
    {
      linter: "staticcheck",
      check: "SA1017",
      message: "the channel used with signal.Notify should be buffered",
      when: ({ isKept }) => isKept !== undefined,
    },
  ],
  docs: {
    summary: "Give `signal.Notify` a buffered channel.",
    site: "A call of `signal.Notify` with a channel that the function makes.",
    why: "It does not wait for a receiver, so a signal that comes while nobody is receiving is lost.",
    bad: `import (
	"os"
	"os/signal"
)

func wait() {
	signals := make(chan os.Signal)
	signal.Notify(signals, os.Interrupt)
	<-signals
}`,
    good: `import (
	"os"
	"os/signal"
)

func wait() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	<-signals
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: using(["os/signal"], (call, go) => {
      const channel = go.isCallTo(call, "os/signal", "Notify") ? argumentsOf(call)[0] : undefined;
      const made = channel && originOf(channel, go);
      if (!made || !go.isBuiltin(made.child("function"), "make")) return;
      const size = argumentsOf(made)[1];
      // vet looks only at how a variable is declared, and staticcheck only at a channel that nothing replaces.
      const isBare = made !== channel && !size ? "" : undefined;
      const isKept = made === channel || unchangedLocal(channel, go) ? "" : undefined;
      const isBuffered = size !== undefined && constantInteger(size, go) !== 0n;
      go.expect(call, isBuffered, "make the channel with a buffer of at least 1", {
        words: { isBare, isKept },
      });
    }),
  },
});
