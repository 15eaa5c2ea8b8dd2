# The house style of 20kdc/CCUpdaterUI, as its CONVENTIONS.md describes it.
# Save it as .idiometer.yaml at the root of that repository.
packs: [effective-go, best-practices, go-advice, frenyard]

frenyard:
  prefixes:
    frenyard: fy
    design: de
    .: up
  # The core API. A comment on Window says that such types take no prefix.
  unprefixed: [Backend, Renderer, Texture, Window]
