((pod) @injection.content
  (#set! injection.language "pod"))

((comment) @injection.content
  (#set! injection.language "comment"))
