#include "format/mps/decode_ahead.h"

#include "base/cores.h"
#include "base/decimal.h"

enum {
    BATCH_LINES = 16,        /* whose loads from the table of rows overlap */
    PIECE_BYTES = 1 << 14,   /* enough to be worth handing to a thread */
    SHARED_PIECES = 16,      /* at one time; their text stays in the cache */
    BYTES_ALONE = 1 << 19,   /* a section this short is read before a thread has paid for itself */
    MOST_READING_THREADS = 4 /* the rest of the reading is serial, so more would only wait */
};

/* A line between its splitting and its decoding. */
typedef struct {
    Text field[MOST_FIELDS];
    uint64_t row_key[2];
} Words;

/* `previous` is the column of the line before, if that has the look of a plain one. */
static inline void split_line(const MpsData *d, Text text, Text *previous, PlainLine *line,
                              Words *words) {
    const Text *field = words->field;
    const Index count = text_split(text, words->field, MOST_FIELDS);
    line->length = text.length;
    line->count = 0;
    if ((count != 3 && count != 5) || !is_blank(text.bytes[0]) || field[1].bytes[0] == '$') {
        previous->length = 0;
        return;
    }
    line->count = (uint8_t)(count / 2);
    for (Index k = 0; k < count / 2; k++) {
        words->row_key[k] = name_key(field[2 * k + 1]);
        names_prefetch(&d->builder.model->rows, words->row_key[k]);
    }
    line->continues = text_equals(field[0], *previous);
    if (!line->continues) {
        *previous = field[0];
        line->key = name_key(field[0]);
    }
}

static inline bool decode_line(const MpsData *d, const Words *words, PlainLine *line) {
    line->column = words->field[0];
    for (Index k = 0; k < line->count; k++) {
        const Text row = words->field[2 * k + 1], number = words->field[2 * k + 2];
        line->row[k] = names_find_key(&d->builder.model->rows, row, words->row_key[k]);
        if (line->row[k] == NONE && text_equals(row, d->objective))
            line->row[k] = OBJECTIVE_ROW;
        if (line->row[k] == NONE || !decimal_parse(number, &line->value[k]) ||
            isinf(line->value[k]) || numbers_want_text(&d->builder.numbers, number, line->value[k]))
            return false;
    }
    return true;
}

/* A line that continues one which is not plain is not plain either: it cannot know the current
 * column. */
void ahead_decode_rest(const Ahead *a, Piece *piece) {
    _Static_assert(PIECE_LINES % BATCH_LINES == 0, "the last batch fits");
    Text rest = piece->rest, previous = {0}, text;
    Index count = 0;
    while (rest.length > 0 && count < PIECE_LINES) {
        PlainLine *const line = piece->line + count;
        Words words[BATCH_LINES];
        Index taken = 0;
        for (; taken < BATCH_LINES && text_take_line(&rest, &text); taken++)
            split_line(a->data, text, &previous, &line[taken], &words[taken]);
        for (Index k = 0; k < taken; k++, count++)
            if (line[k].count > 0 && ((line[k].continues && piece->line[count - 1].count == 0) ||
                                      !decode_line(a->data, &words[k], &line[k])))
                line[k].count = 0;
    }
    piece->rest = rest;
    piece->count = count;
}

static void decode_piece(void *ahead, Index k, int worker) {
    const Ahead *a = ahead;
    (void)worker;
    ahead_decode_rest(a, &a->piece[k]);
}

/* Reading far ahead must not wait for a pipe, nor meet damage before the lines that precede it. */
static bool can_read_ahead(const ByteReader *file) {
    return !file->may_block && !file->inflater && !file->unpacker;
}

static bool make_room(Ahead *a, const LineReader *input) {
    if (a->bytes >= BYTES_ALONE && a->threads != 1 && can_read_ahead(&input->file)) {
        a->team = team_new(
            index_min(a->threads > 0 ? a->threads : available_cores(), MOST_READING_THREADS));
        a->threads = 1; /* so that there is no second try */
    }
    const Index wanted = a->team ? SHARED_PIECES : 1;
    if (a->capacity < wanted && !RESIZE(&a->pool, a->piece, wanted))
        return false;
    a->capacity = wanted;
    return true;
}

static Text whole_lines(Text text) {
    while (text.length > 0 && text.bytes[text.length - 1] != '\n')
        text.length--;
    return text;
}

bool ahead_decode(Ahead *a, LineReader *input) {
    if (!make_room(a, input) || (a->team && !line_reader_fill(input, SHARED_PIECES * PIECE_BYTES)))
        return false;
    Text rest = whole_lines(line_reader_lookahead(input)), end_of_line;
    const Index share = rest.length / a->capacity;
    a->bytes += rest.length;
    for (a->count = 0; rest.length > 0; a->count++) {
        Text after = text_after(rest, index_min(share, rest.length - 1));
        text_take_line(&after, &end_of_line);
        a->piece[a->count].rest = (Text){rest.bytes, rest.length - after.length};
        rest = after;
    }
    team_run(a->team, a->count, decode_piece, a);
    return true;
}

void ahead_free(Ahead *a) {
    team_free(a->team);
    pool_free(&a->pool);
}
