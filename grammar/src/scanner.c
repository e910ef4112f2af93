// Scans what depends on lines: POD, heredocs, `__END__` and `__DATA__`, and the end of a file that has no
// final newline.
#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

enum TokenType {
  HEREDOC_START,
  HEREDOC_BODY,
  POD,
  END_MARKER,
  DATA_MARKER,
  REST_OF_FILE,
  END_OF_FILE,
  ERROR_SENTINEL,
};

// The end marks of the heredocs that are opened and not yet read, oldest first. Each is its code
// points and then a zero. The queue is no larger than the state that tree-sitter can save.
#define QUEUE_CAPACITY (TREE_SITTER_SERIALIZATION_BUFFER_SIZE / sizeof(int32_t))

typedef struct {
  unsigned length;
  int32_t marks[QUEUE_CAPACITY];
} Scanner;

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static void skip(TSLexer *lexer) { lexer->advance(lexer, true); }

static bool at_line_end(TSLexer *lexer) { return lexer->lookahead == '\n' || lexer->eof(lexer); }

static bool is_space(int32_t c) { return c == ' ' || c == '\t' || c == '\f' || c == '\r' || c == 0x1a; }

// Reads to the end of the line, and tells whether the line is exactly `text`.
static bool read_line(TSLexer *lexer, const int32_t *text) {
  while (*text != 0 && lexer->lookahead == *text) {
    advance(lexer);
    text++;
  }
  if (lexer->lookahead == '\r') advance(lexer);
  bool matches = *text == 0 && at_line_end(lexer);
  while (!at_line_end(lexer)) advance(lexer);
  return matches;
}

static void read_through_line(TSLexer *lexer, const int32_t *last_line) {
  while (!read_line(lexer, last_line) && !lexer->eof(lexer)) advance(lexer);
}

static bool scan_pod(TSLexer *lexer) {
  const int32_t cut[] = {'=', 'c', 'u', 't', 0};
  read_through_line(lexer, cut);
  lexer->result_symbol = POD;
  return true;
}

static bool scan_heredoc_start(Scanner *scanner, TSLexer *lexer) {
  for (int i = 0; i < 2; i++) {
    if (lexer->lookahead != '<') return false;
    advance(lexer);
  }
  int32_t quote = lexer->lookahead;
  if (quote != '"' && quote != '\'') return false;
  advance(lexer);

  unsigned length = scanner->length;
  bool is_escaped = false;
  while (lexer->lookahead != quote || is_escaped) {
    if (at_line_end(lexer) || lexer->lookahead == 0 || length + 1 >= QUEUE_CAPACITY) return false;
    is_escaped = !is_escaped && quote == '"' && lexer->lookahead == '\\';
    scanner->marks[length++] = lexer->lookahead;
    advance(lexer);
  }
  if (length == scanner->length) return false;
  advance(lexer);
  scanner->marks[length++] = 0;
  scanner->length = length;
  lexer->result_symbol = HEREDOC_START;
  return true;
}

// A body ends before the newline of its end mark, which starts the next body or ends the statement.
static bool scan_heredoc_body(Scanner *scanner, TSLexer *lexer) {
  skip(lexer);
  read_through_line(lexer, scanner->marks);

  unsigned used = 1;
  while (scanner->marks[used - 1] != 0) used++;
  scanner->length -= used;
  memmove(scanner->marks, scanner->marks + used, scanner->length * sizeof(int32_t));
  lexer->result_symbol = HEREDOC_BODY;
  return true;
}

static bool read_text(TSLexer *lexer, const char *text) {
  for (; *text != 0; text++) {
    if (lexer->lookahead != *text) return false;
    advance(lexer);
  }
  return true;
}

// A marker is alone on its line. `indentation` counts the spaces that were skipped before it.
static bool scan_marker(TSLexer *lexer, uint32_t indentation) {
  if (lexer->get_column(lexer) != indentation || !read_text(lexer, "__")) return false;
  bool is_data = lexer->lookahead == 'D';
  if (!read_text(lexer, is_data ? "DATA__" : "END__")) return false;
  lexer->mark_end(lexer);
  while (is_space(lexer->lookahead)) advance(lexer);
  lexer->result_symbol = is_data ? DATA_MARKER : END_MARKER;
  return at_line_end(lexer);
}

static bool scan_rest_of_file(TSLexer *lexer) {
  if (lexer->eof(lexer)) return false;
  while (!lexer->eof(lexer)) advance(lexer);
  lexer->result_symbol = REST_OF_FILE;
  return true;
}

bool tree_sitter_pir_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  Scanner *scanner = payload;
  if (valid[REST_OF_FILE] && !valid[ERROR_SENTINEL]) return scan_rest_of_file(lexer);
  if (lexer->lookahead == '=') return valid[POD] && lexer->get_column(lexer) == 0 && scan_pod(lexer);

  uint32_t indentation = 0;
  for (; is_space(lexer->lookahead); indentation++) skip(lexer);
  if (lexer->lookahead == '_') return valid[END_MARKER] && scan_marker(lexer, indentation);
  if (lexer->lookahead == '\n') {
    return valid[HEREDOC_BODY] && scanner->length > 0 && scan_heredoc_body(scanner, lexer);
  }
  if (lexer->lookahead == '<') return valid[HEREDOC_START] && scan_heredoc_start(scanner, lexer);

  lexer->result_symbol = END_OF_FILE;
  return valid[END_OF_FILE] && !valid[ERROR_SENTINEL] && lexer->eof(lexer);
}

void *tree_sitter_pir_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_pir_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_pir_external_scanner_serialize(void *payload, char *buffer) {
  Scanner *scanner = payload;
  unsigned size = scanner->length * sizeof(int32_t);
  if (size > 0) memcpy(buffer, scanner->marks, size);
  return size;
}

void tree_sitter_pir_external_scanner_deserialize(void *payload, const char *buffer, unsigned size) {
  Scanner *scanner = payload;
  scanner->length = size <= sizeof(scanner->marks) ? size / sizeof(int32_t) : 0;
  if (scanner->length > 0) memcpy(scanner->marks, buffer, size);
}
