#include "format/lp_lexer.h"

#include "base/decimal.h"

#include <stdio.h>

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
} SYMBOLS[] = {{"<=", TOKEN_RELATION, -1},
               {"=<", TOKEN_RELATION, -1},
               {">=", TOKEN_RELATION, 1},
               {"=>", TOKEN_RELATION, 1},
               {"==", TOKEN_RELATION, 0},
               {"<", TOKEN_RELATION, -1},
               {">", TOKEN_RELATION, 1},
               {"=", TOKEN_RELATION, 0},
               {"+", TOKEN_SIGN, 1},
               {"-", TOKEN_SIGN, -1},
               {"*", TOKEN_TIMES, 0},
               {"\xE2\x89\xA4", TOKEN_RELATION, -1},
               {"\xE2\x89\xA5", TOKEN_RELATION, 1},
               {"\xE2\x88\x92", TOKEN_SIGN, -1},
               {"\xE2\x80\x93", TOKEN_SIGN, -1}};

#define NO_BREAK_SPACE "\xC2\xA0"

static bool starts_with(Text text, const char *start) {
    const Index length = (Index)strlen(start);
    return text.length >= length && text_is((Text){text.bytes, length}, start);
}

static Index symbol_at(Text text) {
    if (text.length == 0 || !strchr("<>=+-*\xE2", text.bytes[0]))
        return NONE;
    for (Index k = 0; k < LENGTH(SYMBOLS); k++)
        if (starts_with(text, SYMBOLS[k].text))
            return k;
    return NONE;
}

static Text skip_blanks(Text text) {
    while (text.length > 0 && (is_blank(text.bytes[0]) || starts_with(text, NO_BREAK_SPACE)))
        text = text_after(text, is_blank(text.bytes[0]) ? 1 : 2);
    return text;
}

static bool ends_name(Text rest) {
    const char c = rest.bytes[0];
    if (is_digit(c) || (upper_case(c) >= 'A' && upper_case(c) <= 'Z'))
        return false;
    return is_blank(c) || c == ':' || c == '^' || symbol_at(rest) != NONE ||
           starts_with(rest, NO_BREAK_SPACE);
}

static Text leading_name(Text text) {
    Index length = 0;
    while (length < text.length && !ends_name(text_after(text, length)))
        length++;
    return (Text){text.bytes, length};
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

/* Takes the second word of a keyword off `rest`. */
static Word find_keyword(Text name, Text *rest) {
    const Text next = skip_blanks(*rest);
    for (Index k = 0; name.length > 1 && k < LENGTH(KEYWORDS); k++) {
        const char *second = KEYWORDS[k].second;
        if (upper_case(name.bytes[0]) != KEYWORDS[k].first[0] ||
            !text_is(name, KEYWORDS[k].first) || (second && !starts_with(next, second)))
            continue;
        if (second)
            *rest = text_after(next, (Index)strlen(second));
        return KEYWORDS[k].word;
    }
    return WORD_PLAIN;
}

/* A keyword may have a colon, but one with more behind it is a label; and one that is being
 * compared, or added to, is a variable. Only an expression can follow the first two kinds of
 * keyword. */
static void read_name(Lexer *lexer) {
    Token *const token = &lexer->token;
    token->text = leading_name(lexer->rest);
    const Text after_name = lexer->rest = text_after(lexer->rest, token->text.length);
    token->word = find_keyword(token->text, &lexer->rest);
    const bool is_phrase = lexer->rest.bytes != after_name.bytes;
    const Text next = skip_blanks(lexer->rest);
    token->kind = starts_with(next, ":") ? TOKEN_LABEL : TOKEN_NAME;
    if (token->kind == TOKEN_LABEL)
        lexer->rest = skip_blanks(text_after(next, 1));
    const bool is_used = token->kind == TOKEN_LABEL
                             ? lexer->rest.length > 0
                             : symbol_at(next) != NONE || text_is(leading_name(next), "FREE");
    if (is_used && !is_phrase && token->word > WORD_CONSTRAINTS)
        token->word = WORD_PLAIN;
}

static bool refuse_character(Lexer *lexer) {
    const Text rest = text_trim(lexer->rest);
    if (rest.bytes[0] == '[' || rest.bytes[0] == '^')
        return SOURCE_ERROR(lexer->source, "an LP cannot express a quadratic term: '%.*s'",
                            QUOTED(rest));
    if (rest.bytes[0] == '-')
        return SOURCE_ERROR(lexer->source, "an LP cannot express an indicator constraint: '%.*s'",
                            QUOTED(rest));
    if (rest.bytes[0] == ';' || starts_with(rest, "/*"))
        return SOURCE_ERROR(lexer->source, LP_SOLVE_ADVICE);
    if (rest.bytes[0] == ',')
        return SOURCE_ERROR(lexer->source,
                            "a comma before '%.*s': a number needs a decimal point, and each "
                            "variable its own bound",
                            QUOTED(text_after(rest, 1)));
    return SOURCE_ERROR(lexer->source, "unexpected '%.*s'", QUOTED(rest));
}

static bool read_token(Lexer *lexer) {
    Token *const token = &lexer->token;
    const char first = lexer->rest.bytes[0];
    const Index symbol = symbol_at(lexer->rest);
    if (strchr("[]^:;,/", first) || starts_with(lexer->rest, "->"))
        return refuse_character(lexer);
    if (symbol != NONE) {
        *token = (Token){SYMBOLS[symbol].kind,
                         {lexer->rest.bytes, (Index)strlen(SYMBOLS[symbol].text)},
                         SYMBOLS[symbol].value,
                         WORD_PLAIN,
                         token->starts_line};
    } else if (is_digit(first) || first == '.') {
        token->kind = TOKEN_NUMBER;
        token->text = leading_number(lexer->rest);
        if (!decimal_parse(token->text, &token->value) ||
            starts_with(text_after(lexer->rest, token->text.length), "."))
            return SOURCE_ERROR(lexer->source, "not a number: '%.*s'",
                                QUOTED(leading_name(lexer->rest)));
    } else {
        read_name(lexer);
        return true;
    }
    lexer->rest = text_after(lexer->rest, token->text.length);
    return true;
}

static void read_comment(Lexer *lexer, Text comment) {
    Text words[5];
    const Index count = text_split(comment, words, LENGTH(words));
    if (text_contains(comment, "CONSTANT TERM ="))
        SOURCE_WARNING(lexer->source,
                       "the objective's constant stands only in this comment, and is left out");
    for (Index k = 0;
         k + 1 < count && lexer->model_name[0] == '\0' && text_contains(comment, "PROBLEM"); k++)
        if (words[k].bytes[words[k].length - 1] == ':')
            snprintf(lexer->model_name, sizeof lexer->model_name, "%.*s", words[k + 1].length,
                     words[k + 1].bytes);
}

bool lexer_advance(Lexer *lexer) {
    lexer->token = (Token){.text = {"", 0}};
    for (lexer->rest = skip_blanks(lexer->rest); lexer->rest.length == 0;
         lexer->rest = skip_blanks(lexer->rest)) {
        lexer->token.starts_line = true;
        if (!source_next_line(lexer->source, &lexer->rest))
            return !lexer->source->failed;
        const char *comment = memchr(lexer->rest.bytes, '\\', (size_t)lexer->rest.length);
        if (comment) {
            read_comment(lexer, text_after(lexer->rest, (Index)(comment - lexer->rest.bytes)));
            lexer->rest.length = (Index)(comment - lexer->rest.bytes);
        }
    }
    return read_token(lexer);
}

bool starts_lp_file(Text line) {
    Text rest = {"", 0};
    line = skip_blanks(line);
    const Word word = find_keyword(leading_name(line), &rest);
    return starts_with(line, "\\") || starts_with(line, "/*") || word == WORD_MINIMISE ||
           word == WORD_MAXIMISE;
}

bool is_reserved_in_lp(Text name) {
    for (Index k = 0; k < LENGTH(KEYWORDS); k++)
        if (text_is(name, KEYWORDS[k].first))
            return true;
    return text_is(name, "INF") || text_is(name, "INFINITY") || text_is(name, "FREE") ||
           text_is(name, "NAN");
}
