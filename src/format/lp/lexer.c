#include "format/lp/lexer.h"

#include "base/decimal.h"

#include <stdio.h>

enum {
    LOOKAHEAD = 1 << 12,    /* bytes behind the current token that are always in the window */
    LONGEST_INDEX = 1 << 10 /* bytes between the brackets of a name */
};

static const struct {
    const char *first, *second; /* a keyword of two words has a second */
    Word word;
} KEYWORDS[] = {
    {"MIN", NULL, WORD_MINIMISE},
    {"MINIMIZE", NULL, WORD_MINIMISE},
    {"MINIMISE", NULL, WORD_MINIMISE},
    {"MINIMUM", NULL, WORD_MINIMISE},
    {"MAX", NULL, WORD_MAXIMISE},
    {"MAXIMIZE", NULL, WORD_MAXIMISE},
    {"MAXIMISE", NULL, WORD_MAXIMISE},
    {"MAXIMUM", NULL, WORD_MAXIMISE},
    {"SUBJECT", "TO", WORD_CONSTRAINTS},
    {"SUCH", "THAT", WORD_CONSTRAINTS},
    {"ST", NULL, WORD_CONSTRAINTS},
    {"S.T.", NULL, WORD_CONSTRAINTS},
    {"ST.", NULL, WORD_CONSTRAINTS},
    {"S.T", NULL, WORD_CONSTRAINTS},
    {"LAZY", "CONSTRAINTS", WORD_MORE_CONSTRAINTS},
    {"USER", "CUTS", WORD_MORE_CONSTRAINTS},
    {"BOUNDS", NULL, WORD_BOUNDS},
    {"BOUND", NULL, WORD_BOUNDS},
    {"GENERAL", "CONSTRAINTS", WORD_NOT_LINEAR},
    {"GENERAL", NULL, WORD_INTEGERS},
    {"GENERALS", NULL, WORD_INTEGERS},
    {"GEN", NULL, WORD_INTEGERS},
    {"INTEGER", NULL, WORD_INTEGERS},
    {"INTEGERS", NULL, WORD_INTEGERS},
    {"INT", NULL, WORD_INTEGERS},
    {"BINARY", NULL, WORD_BINARIES},
    {"BINARIES", NULL, WORD_BINARIES},
    {"BIN", NULL, WORD_BINARIES},
    {"SEMI", "-CONTINUOUS", WORD_NOT_LINEAR},
    {"SEMI", "-INTEGER", WORD_NOT_LINEAR},
    {"SEMICONTINUOUS", NULL, WORD_NOT_LINEAR},
    {"SEMIINTEGER", NULL, WORD_NOT_LINEAR},
    {"SEMI", NULL, WORD_NOT_LINEAR},
    {"SEMIS", NULL, WORD_NOT_LINEAR},
    {"SOS", NULL, WORD_NOT_LINEAR},
    {"PWLOBJ", NULL, WORD_NOT_LINEAR},
    {"END", NULL, WORD_END},
};

/* Word processors turn these into signs of their own. */
static const struct {
    const char *text;
    TokenKind kind;
    double value;
} SYMBOLS[] = {{"+", TOKEN_SIGN, 1},
               {"-", TOKEN_SIGN, -1},
               {"<=", TOKEN_RELATION, -1},
               {"=<", TOKEN_RELATION, -1},
               {">=", TOKEN_RELATION, 1},
               {"=>", TOKEN_RELATION, 1},
               {"==", TOKEN_RELATION, 0},
               {"<", TOKEN_RELATION, -1},
               {">", TOKEN_RELATION, 1},
               {"=", TOKEN_RELATION, 0},
               {"*", TOKEN_TIMES, 0},
               {"\xE2\x89\xA4", TOKEN_RELATION, -1},
               {"\xE2\x89\xA5", TOKEN_RELATION, 1},
               {"\xE2\x88\x92", TOKEN_SIGN, -1},
               {"\xE2\x80\x93", TOKEN_SIGN, -1}};

#define END_OF_FILE_MARK '\x1A'

static bool starts_with(Text text, const char *start) {
    const Index length = (Index)strlen(start);
    return text.length >= length && text_is((Text){text.bytes, length}, start);
}

static inline bool may_start_symbol(char c) {
    return c == '+' || c == '-' || c == '*' || c == '<' || c == '=' || c == '>' || c == '\xE2';
}

static Index symbol_at(Text text) {
    for (Index k = 0; k < LENGTH(SYMBOLS); k++)
        if (text.bytes[0] == SYMBOLS[k].text[0] &&
            (SYMBOLS[k].text[1] == '\0' || starts_with(text, SYMBOLS[k].text)))
            return k;
    return NONE;
}

/* The bytes of the blank that a text starts with, or 0. A line end is not one. */
static inline Index blank_length(Text text) {
    if (text.length == 0 || text.bytes[0] == '\n')
        return 0;
    if (is_blank(text.bytes[0]) || text.bytes[0] == END_OF_FILE_MARK)
        return 1;
    return text.bytes[0] == NO_BREAK_SPACE[0] && starts_with(text, NO_BREAK_SPACE) ? 2 : 0;
}

static inline Text skip_blanks(Text text) {
    while (blank_length(text) > 0)
        text = text_after(text, blank_length(text));
    return text;
}

static Text up_to_line_end(Text text) {
    Text line = text;
    text_take_line(&text, &line);
    return line;
}

static inline bool is_alphanumeric(char c) {
    return is_digit(c) || (upper_case(c) >= 'A' && upper_case(c) <= 'Z') || c == '_';
}

static inline bool ends_name(Text rest) {
    const char c = rest.bytes[0];
    return c == '\n' || c == ':' || c == '^' || c == '\\' || blank_length(rest) > 0 ||
           (may_start_symbol(c) && symbol_at(rest) != NONE);
}

/* The length of the index that a text starts with, with its brackets, or 0. Square brackets may
 * hold anything on their line; round ones what a name may, and minus signs. */
static Index index_length(Text text) {
    const char open = text.bytes[0], close = open == '[' ? ']' : ')';
    for (Index k = 0, depth = 0; k < index_min(text.length, LONGEST_INDEX); k++) {
        const char c = text.bytes[k];
        depth += (c == open) - (c == close);
        if (depth == 0)
            return k + 1;
        if (c == '\n' ||
            (open == '(' && !is_alphanumeric(c) && c != '-' && ends_name(text_after(text, k))))
            break;
    }
    return 0;
}

/* A label may also hold the signs of arithmetic, since its colon shows where it ends. */
static Text leading_name(Text text, bool is_label) {
    Index length = 0;
    while (length < text.length) {
        const char c = text.bytes[length];
        const bool is_plain =
            is_alphanumeric(c) || (is_label && (c == '-' || c == '+' || c == '*'));
        if (!is_plain && ends_name(text_after(text, length)))
            break;
        const bool opens_index = !is_plain && length > 0 && (c == '[' || c == '(');
        length += opens_index ? index_max(1, index_length(text_after(text, length))) : 1;
    }
    return (Text){text.bytes, length};
}

/* A length, with the colon that follows it if there is one. */
static Index with_colon(Text text, Index length) {
    const Text next = skip_blanks(text_after(text, length));
    return next.length > 0 && next.bytes[0] == ':' ? (Index)(next.bytes + 1 - text.bytes) : length;
}

static Index skip_digits(Text text, Index at) {
    while (at < text.length && is_digit(text.bytes[at]))
        at++;
    return at;
}

/* A name may follow at once, as in 3x, so an E belongs to the number only before digits. */
static Text leading_number(Text text) {
    Index end = skip_digits(text, 0);
    if (end < text.length && text.bytes[end] == '.')
        end = skip_digits(text, end + 1);
    Index exponent = end + 1;
    exponent +=
        exponent < text.length && (text.bytes[exponent] == '+' || text.bytes[exponent] == '-');
    if (exponent < text.length && upper_case(text.bytes[end]) == 'E' &&
        is_digit(text.bytes[exponent]))
        end = skip_digits(text, exponent);
    return (Text){text.bytes, end};
}

/* The length of a text up to the end of `second`, if that is the word after the first; else 0. */
static Index phrase_length(Text text, Index first_length, const char *second) {
    const Text next = skip_blanks(text_after(text, first_length));
    if (!starts_with(next, second))
        return 0;
    const Text after = text_after(next, (Index)strlen(second));
    return after.length == 0 || ends_name(after)
               ? with_colon(text, (Index)(after.bytes - text.bytes))
               : 0;
}

static void find_keyword(Text text, Token *token) {
    const Text name = token->text;
    const int last = name.length < 2 ? 0 : upper_case(name.bytes[name.length - 1]);
    if ((last < 'A' || last > 'Z') && last != '.')
        return;
    for (Index k = 0; token->word == WORD_PLAIN && k < LENGTH(KEYWORDS); k++) {
        if (upper_case(name.bytes[0]) != KEYWORDS[k].first[0] || !text_is(name, KEYWORDS[k].first))
            continue;
        const char *second = KEYWORDS[k].second;
        token->phrase_length = second ? phrase_length(text, name.length, second) : 0;
        token->word = !second || token->phrase_length > 0 ? KEYWORDS[k].word : WORD_PLAIN;
    }
}

static void scan_name(Text text, Text name, Token *token) {
    token->text = name;
    token->length = with_colon(text, name.length);
    token->kind = token->length > name.length ? TOKEN_LABEL : TOKEN_NAME;
    find_keyword(text, token);
}

static void scan_number(Text text, Token *token) {
    token->text = leading_number(text);
    const Index end = token->text.length;
    const bool is_number =
        decimal_parse(token->text, &token->value) && (end == text.length || text.bytes[end] != '.');
    token->kind = is_number ? TOKEN_NUMBER : TOKEN_STRAY;
    token->text = is_number ? token->text : leading_name(text, false);
    token->length = token->text.length;
}

static bool scan_label(Text text, Token *token) {
    if (!memchr(text.bytes, ':', (size_t)up_to_line_end(text).length))
        return false;
    const Text label = leading_name(text, true);
    if (label.length == 0 || with_colon(text, label.length) == label.length ||
        text_is(label, "SEMI-CONTINUOUS"))
        return false;
    scan_name(text, label, token);
    return true;
}

/* Fills in the token that a text starts with. Where a statement may start, a label need not keep
 * to the rules for names. */
static void scan(Text text, bool may_start_statement, Token *token) {
    token->text = (Text){text.bytes, 0};
    if (text.length == 0 || (may_start_statement && scan_label(text, token)))
        return;
    const char first = text.bytes[0];
    const Index symbol = may_start_symbol(first) ? symbol_at(text) : NONE;
    if (is_digit(first) || first == '.') {
        scan_number(text, token);
    } else if (symbol != NONE && !(first == '-' && starts_with(text, "->"))) {
        token->kind = SYMBOLS[symbol].kind;
        token->value = SYMBOLS[symbol].value;
        token->length = token->text.length = (Index)strlen(SYMBOLS[symbol].text);
    } else if (!is_alphanumeric(first) && strchr("[]^:;,/-", first)) {
        token->kind = TOKEN_STRAY;
        token->length = token->text.length = 1;
    } else {
        scan_name(text, leading_name(text, false), token);
    }
}

static void read_comment(Lexer *lexer, Text comment) {
    Text words[5];
    const Index count = text_split(comment, words, LENGTH(words));
    if (text_contains(comment, "CONSTANT TERM ="))
        INPUT_WARNING(lexer->input,
                      "the objective's constant stands only in this comment, and is left out");
    for (Index k = 0;
         k + 1 < count && lexer->model_name[0] == '\0' && text_contains(comment, "PROBLEM"); k++)
        if (words[k].bytes[words[k].length - 1] == ':')
            snprintf(lexer->model_name, sizeof lexer->model_name, "%.*s", words[k + 1].length,
                     words[k + 1].bytes);
}

/* Passes blanks, comments and line ends, and notes them in the token. */
static bool pass_gap(Lexer *lexer) {
    LineReader *const input = lexer->input;
    Token *const token = &lexer->token;
    for (bool in_comment = false; line_reader_fill(input, 2 * LOOKAHEAD);) {
        const Text rest = line_reader_lookahead(input);
        Index length = rest.length - skip_blanks(rest).length;
        if (rest.length > 0 && rest.bytes[0] == '\n') {
            input->file.place.line += rest.length > 1;
            *token = (Token){.starts_line = true};
            in_comment = false;
            length = 1;
        } else if (rest.length > 0 && (in_comment || rest.bytes[0] == '\\')) {
            length = up_to_line_end(rest).length;
            if (!in_comment)
                read_comment(lexer, (Text){rest.bytes, index_min(length, LOOKAHEAD)});
            in_comment = true;
        } else if (length > 0) {
            token->follows_blank = true;
        } else {
            return true;
        }
        if (!line_reader_skip(input, length))
            return false;
    }
    return false;
}

/* A token that comes near the end of the window is scanned again in a wider one. */
static bool read_token(Lexer *lexer, bool may_start_statement) {
    LineReader *const input = lexer->input;
    Token *const token = &lexer->token;
    for (;;) {
        const Text window = line_reader_lookahead(input);
        scan(window, may_start_statement, token);
        if (token->length > LONGEST_LINE)
            return INPUT_ERROR(input, "a name or a number is longer than the limit of 1 MiB");
        if (token->length + LOOKAHEAD <= window.length || input->exhausted)
            return true;
        if (input->holds_zero)
            return token->length < window.length || line_reader_has_no_zero(input);
        *token = (Token){.starts_line = token->starts_line, .follows_blank = token->follows_blank};
        if (!line_reader_fill(input, 2 * (window.length + LOOKAHEAD)))
            return false;
    }
}

static bool advance(Lexer *lexer, Index length, bool is_keyword) {
    Token *const token = &lexer->token;
    const bool is_first = !token->text.bytes;
    lexer->previous_kind = token->kind;
    lexer->previous_starts_line = token->starts_line;
    lexer->input->file.place.line += is_first;
    *token = (Token){.starts_line = is_first};
    return line_reader_skip(lexer->input, length) && pass_gap(lexer) &&
           read_token(lexer, token->starts_line || is_keyword);
}

bool lexer_advance(Lexer *lexer) {
    return advance(lexer, lexer->token.length, false);
}

bool lexer_pass_keyword(Lexer *lexer) {
    return advance(lexer, index_max(lexer->token.length, lexer->token.phrase_length), true);
}

Token lexer_peek(const Lexer *lexer, const Token *token) {
    const Text window = line_reader_lookahead(lexer->input);
    const Text visible = {window.bytes, index_min(window.length, lexer->token.length + LOOKAHEAD)};
    Text rest = text_after(visible, (Index)(token->text.bytes - window.bytes) + token->length);
    Token next = {0};
    for (;;) {
        next.follows_blank = blank_length(rest) > 0;
        rest = skip_blanks(rest);
        if (rest.length == 0 || (rest.bytes[0] != '\n' && rest.bytes[0] != '\\'))
            break;
        rest = text_after(rest, index_min(up_to_line_end(rest).length + 1, rest.length));
        next.starts_line = true;
    }
    next.starts_line |= rest.length == 0;
    scan(rest, next.starts_line, &next);
    return next;
}

Text lexer_rest_of_line(const Lexer *lexer) {
    return text_trim(up_to_line_end(line_reader_lookahead(lexer->input)));
}

bool starts_lp_file(Text text) {
    Token token = {0};
    text = skip_blanks(text);
    scan_name(text, leading_name(text, false), &token);
    return starts_with(text, "\\") || starts_with(text, "/*") || token.word == WORD_MINIMISE ||
           token.word == WORD_MAXIMISE;
}

bool is_reserved_in_lp(Text name) {
    for (Index k = 0; k < LENGTH(KEYWORDS); k++)
        if (text_is(name, KEYWORDS[k].first))
            return true;
    return text_is(name, "INF") || text_is(name, "INFINITY") || text_is(name, "FREE") ||
           text_is(name, "NAN");
}
