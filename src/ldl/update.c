/* The update of a front by a block of pivots, tile by tile. A tile's arithmetic does not depend on
 * which thread does it. */
#include "ldl/front.h"

#include <stdatomic.h>

enum {
    BAND_STRIPS = 8,      /* of L: what one task keeps in the second-level cache */
    SHARED_WORK = 1 << 21 /* multiplications */
};

static Index strips_for(Index rows) {
    return (rows + STRIP - 1) / STRIP;
}

Block block_of(const Front *f, const Workshop *w, Index first, Index depth, Index top) {
    const Index panel_strips = strips_for(f->summed - top);
    return (Block){f, w, first, depth, top, panel_strips, panel_strips + strips_for(f->border)};
}

Index strip_row(const Block *b, Index strip) {
    return strip < b->panel_strips ? b->top + strip * STRIP
                                   : b->front->summed + (strip - b->panel_strips) * STRIP;
}

Index strip_height(const Block *b, Index strip) {
    const Index end = strip < b->panel_strips ? b->front->summed : front_size(b->front);
    return index_min(STRIP, end - strip_row(b, strip));
}

Team *block_team(const Block *b) {
    return 0.5 * square(b->strips * STRIP) * b->depth >= SHARED_WORK ? b->workshop->team : NULL;
}

/* A tile that sticks out of the front goes through a copy. */
static void update_edge(const Block *b, const double *l, const double *ld, double *c,
                        ptrdiff_t stride, Index height, Index width) {
    _Alignas(64) double tile[TILE_WIDTH][STRIP] = {{0}};
    b->workshop->kernel(b->depth, l, ld, tile[0], STRIP);
    for (Index j = 0; j < width; j++)
        for (Index i = 0; i < height; i++)
            c[j * stride + i] += tile[j][i];
}

/* Updates the columns of one strip, in the rows of the strips from `first` up to `end`. */
static void update_columns(const Block *b, Index column_strip, Index first, Index end) {
    const Front *f = b->front;
    const Workshop *w = b->workshop;
    const bool in_panel = column_strip < b->panel_strips;
    const ptrdiff_t stride = in_panel ? front_size(f) : f->border,
                    origin = in_panel ? 0 : f->summed;
    const Index columns = strip_height(b, column_strip);
    for (Index j = 0; j < columns; j += TILE_WIDTH) {
        const double *ld = w->ld + strip_offset(b, column_strip) + j;
        double *const column = (in_panel ? f->panel : f->contribution) +
                               (strip_row(b, column_strip) + j - origin) * stride;
        for (Index strip = first; strip < end; strip++) {
            const double *l = w->l + strip_offset(b, strip);
            double *const c = column + (strip_row(b, strip) - origin);
            const Index height = strip_height(b, strip);
            if (height == STRIP && j + TILE_WIDTH <= columns)
                w->kernel(b->depth, l, ld, c, stride);
            else
                update_edge(b, l, ld, c, stride, height, index_min(TILE_WIDTH, columns - j));
        }
    }
}

typedef struct {
    const Block *block;
    Index first_strip, band;
    atomic_bool is_stopped;
} Update;

/* The bands are taken from the bottom, where they are longest. Only the caller's thread may consult
 * the watch. */
static void update_band(void *context, Index task, int worker) {
    Update *const u = context;
    Watch *const watch = worker == 0 ? u->block->workshop->watch : NULL;
    const Index end = u->block->strips - task * u->band,
                first = index_max(end - u->band, u->first_strip);
    const int64_t work = (int64_t)((end - first) * square(STRIP) * u->block->depth / DENSE_SPEED);
    for (Index strip = u->first_strip; strip < end && !u->is_stopped; strip++) {
        update_columns(u->block, strip, index_max(first, strip), end);
        if (watch_poll(watch, work))
            u->is_stopped = true;
    }
}

bool block_update(const Block *b, Index first_strip) {
    const Index strips = b->strips - first_strip;
    Team *const team = block_team(b);
    const Index band =
        team ? index_max(1, index_min(BAND_STRIPS, strips / (3 * team_size(team)))) : BAND_STRIPS;
    Update update = {b, first_strip, band, false};
    team_run(team, (strips + band - 1) / band, update_band, &update);
    return !update.is_stopped;
}
