/* A sparse matrix that presolve can change. Columns and rows are lines, numbered like the variables
 * of an LP: line j is column j, and line n + i is row i. Each entry stands in both of its lines and
 * knows where its twin is, so it can be changed or removed in constant time.
 *
 * Removing an entry moves the last of each of its lines. Inserting one may move all entries. */
#pragma once

#include "base/team.h"
#include "sparse/lines.h"

typedef struct {
    Index line; /* the other line that holds this entry */
    Index twin; /* and its place there */
    double value;
} Entry;

typedef struct {
    Pool *pool;
    Line *line;
    Entry *entry; /* [capacity], of which `used` are taken */
    Index used, capacity;
} Grid;

bool grid_build(Grid *grid, Pool *pool, const Matrix *a, Team *team);

static inline Index grid_count(const Grid *grid, Index line) {
    return grid->line[line].count;
}

static inline Entry *grid_entries(const Grid *grid, Index line) {
    return grid->entry + grid->line[line].start;
}

static inline void grid_set(Grid *grid, Index line, Index place, double value) {
    Entry *const entry = &grid_entries(grid, line)[place];
    entry->value = grid_entries(grid, entry->line)[entry->twin].value = value;
}

/* The place in `line` of its entry in `crossing`, or NONE. Searches the shorter of the two. */
Index grid_find(const Grid *grid, Index line, Index crossing);

bool grid_insert(Grid *grid, Index line, Index crossing, double value);
void grid_remove(Grid *grid, Index line, Index place);

/* The largest magnitude in a line. */
double grid_largest(const Grid *grid, Index line);
