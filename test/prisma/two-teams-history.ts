const POLICY = `packs: []
rules:
  mixed-caps: on
  exported-doc: on
  no-self-assign: on
  no-library-exit: on
custom:
  - id: no-ioutil
    summary: "Use io, not \\"io/ioutil\\".\\0"
    avoid: { use: io/ioutil.ReadAll }
`;

const file = (name: string, ...declarations: string[]) =>
  `package ${name}\n${declarations.map((each) => `\n${each}\n`).join("")}`;

const ADD = "func add_item(n int) int {\n\treturn n + 1\n}";
const DROP = "func drop_item(n int) int {\n\treturn n - 1\n}";
const CHECKOUT = 'func Checkout() {\n\tprintln("checkout")\n}';
const CHARGE = 'func charge_card() {\n\tprintln("charge")\n}';
const RESET = "func reset(n int) {\n\tn = n\n}";
const TOTAL = "func total() {}";
const READ = ['import "io/ioutil"', "func read() { ioutil.ReadAll(nil) }"];
const excused = (declaration: string) => `//idiometer:ignore mixed-caps it is on the wire\n${declaration}`;
const WIRE = excused('func wire_name() {\n\tprintln("wire")\n}');

/** The commits of test/fixtures/first-format: findings that shift, move between two teams and are suppressed. */
export const TWO_TEAMS: Record<string, string | null>[] = [
  {
    ".idiometer.yaml": POLICY,
    ".github/CODEOWNERS": "/cart/ @acme/shop\n/pay/ @acme/payments\n",
    "cart/cart.go": file("cart", ADD, DROP, CHECKOUT),
    "pay/pay.go": file("pay", CHARGE, RESET),
  },
  // Every finding of the cart shifts.
  { "cart/cart.go": file("cart", TOTAL, ADD, DROP, CHECKOUT), "cart/read.go": file("cart", ...READ) },
  // One is suppressed, and one arrives so.
  { "cart/cart.go": file("cart", TOTAL, ADD, excused(DROP), CHECKOUT), "cart/wire.go": file("cart", WIRE) },
  // A function moves to the other team.
  {
    "cart/cart.go": file("cart", TOTAL, ADD, excused(DROP)),
    "pay/pay.go": file("pay", CHARGE, RESET, CHECKOUT),
  },
  // Two files are renamed, one with only a suppressed finding.
  {
    "pay/pay.go": null,
    "pay/card.go": file("pay", CHARGE, RESET, CHECKOUT),
    "cart/wire.go": null,
    "cart/format.go": file("cart", WIRE),
  },
  { "README.md": "A shop.\n" },
  // The function moves on, and the suppression is lifted.
  {
    "pay/card.go": file("pay", CHARGE, RESET),
    "pay/web/web.go": file("web", CHECKOUT),
    "cart/cart.go": file("cart", TOTAL, ADD, DROP),
  },
  // One is fixed, one deleted, and the suppressed one goes with no event.
  {
    "cart/cart.go": file("cart", TOTAL, ADD.replace("add_item", "addItem"), DROP),
    "cart/read.go": null,
    "cart/format.go": null,
  },
  { "pay/card.go": file("pay", "func refund() {}", CHARGE, RESET) },
];
