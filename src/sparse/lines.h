/* The rows, or the columns, of a matrix that changes: Gustavson's file of packed lines, as in
 * section 2 of the LA05 report. A line that outgrows its room moves to the end of the file with
 * room to spare, so the space left behind is a bounded multiple of the space in use.
 *
 * Whatever makes room may move the file, which invalidates slices and pointers into it. */
#pragma once

#include "sparse/matrix.h"

typedef struct {
    Index start, count, room;
} Line;

typedef struct {
    Pool *pool;
    Line *line;
    Index *index;  /* [capacity], of which `used` are taken */
    double *value; /* [capacity]; NULL in a file that holds only a pattern */
    Index used, capacity;
} Lines;

typedef enum { PATTERN_ONLY, WITH_VALUES } LineContent;

bool lines_allocate(Lines *file, Pool *pool, Index count, LineContent content);

/* Starts the file again. Each of the first `count` lines comes with the number of entries it
 * expects as its count, and leaves empty, with room for these and `spare` more. */
bool lines_lay_out(Lines *file, Index count, Index spare);

/* Moves a line to the end of the file and gives it so much room. */
bool lines_move(Lines *file, Index line, int64_t room);

static inline bool lines_make_room(Lines *file, Index line, Index extra) {
    const int64_t needed = (int64_t)file->line[line].count + extra;
    return needed <= file->line[line].room || lines_move(file, line, needed + needed / 2 + 2);
}

static inline Slice lines_slice(const Lines *file, Index line) {
    const Line at = file->line[line];
    return (Slice){at.count, file->index + at.start, file->value + at.start};
}

static inline const Index *lines_pattern(const Lines *file, Index line) {
    return file->index + file->line[line].start;
}

/* These two append to a line that has the room. */
static inline void lines_push(Lines *file, Index line, Index index, double value) {
    const Index at = file->line[line].start + file->line[line].count++;
    file->index[at] = index;
    file->value[at] = value;
}

static inline void lines_push_index(Lines *file, Index line, Index index) {
    file->index[file->line[line].start + file->line[line].count++] = index;
}

static inline bool lines_append(Lines *file, Index line, Index index, double value) {
    if (!lines_make_room(file, line, 1))
        return false;
    lines_push(file, line, index, value);
    return true;
}

/* From this length a line is searched with vector instructions. */
enum { LONG_LINE = 48 };

/* The place in the file of an entry, or NONE if the line lacks it. */
Index lines_search(const Lines *file, Index line, Index index);

/* The place in the file of an entry that the line holds. */
static inline Index lines_find(const Lines *file, Index line, Index index) {
    if (file->line[line].count >= LONG_LINE)
        return lines_search(file, line, index);
    Index at = file->line[line].start;
    while (file->index[at] != index)
        at++;
    return at;
}

/* The line's last entry takes the place of the one removed. */
static inline void lines_remove_at(Lines *file, Index line, Index at) {
    const Index last = file->line[line].start + --file->line[line].count;
    file->index[at] = file->index[last];
    if (file->value)
        file->value[at] = file->value[last];
}

static inline void lines_remove(Lines *file, Index line, Index index) {
    lines_remove_at(file, line, lines_find(file, line, index));
}

/* Removes an entry and returns its value. */
static inline double lines_take(Lines *file, Index line, Index index) {
    const Index at = lines_find(file, line, index);
    const double value = file->value[at];
    lines_remove_at(file, line, at);
    return value;
}
