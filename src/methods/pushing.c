#include "methods/pushing.h"

#include "methods/saved_state.h"

/* The pushes are reviewed each time that they have taken the first fraction of the work expected of
 * a face. They give way if they foresee the second multiple of that. The face gets this multiple
 * too, or the third fraction of what they foresee, which bounds the loss if it fails. */
#define REVIEW_FRACTION 0.05
#define FACE_GAIN 2.0
#define FACE_FRACTION 0.25

void pushing_free(Pushing *p) {
    face_run_free(&p->face);
    pool_free(&p->pushes.pool);
}

static double work_so_far(const Pushing *p) {
    return (double)p->context.control->watch->work;
}

static FaceKind present_kind(const Pushing *p) {
    return p->pushes.primal_pushes == 0 ? DUAL_FACE : PRIMAL_FACE;
}

/* The crossover within a face has no predecessor, so faces do not nest. */
static bool may_open_face(const Pushing *p) {
    const Method *interior = p->context.predecessor;
    return interior && interior->successor && !interior->has_basis &&
           !p->has_tried[present_kind(p)];
}

/* Without the memory for a face, the pushes go on. */
static void open_face(Pushing *p, FaceKind kind, const Method *method, ByteCursor saved) {
    p->has_tried[kind] = true;
    if (!face_run_start(&p->face, kind, &p->pushes, &p->context, method, saved))
        face_run_free(&p->face);
}

static double next_review(const Pushing *p) {
    if (!may_open_face(p))
        return INFINITY;
    return p->latest.work > 0 ? p->latest.work + REVIEW_FRACTION * face_run_guess(&p->context) : 0;
}

static double pace_between(Review earlier, Review later) {
    return (later.work - earlier.work) / larger(later.pushes - earlier.pushes, 1);
}

/* One factorisation can spoil the recent pace, and the first pushes are often the slowest. So the
 * better of the recent and the mean pace counts, and only from the third review on. */
static void review(Pushing *p) {
    const Review now = {present_kind(p), work_so_far(p),
                        (double)p->pushes.dual_pushes + p->pushes.primal_pushes};
    if (p->first.work == 0 || p->first.kind != now.kind)
        p->first = now;
    const double pace = smaller(pace_between(p->first, now), pace_between(p->latest, now));
    const double left = smaller(pace * crossover_pushes_left(&p->pushes, now.kind),
                                crossover_joint_work(&p->pushes));
    const double worth = FACE_GAIN * face_run_guess(&p->context);
    if (p->latest.work > p->first.work && left > worth) {
        p->face_end = now.work + larger(worth, FACE_FRACTION * left);
        open_face(p, now.kind, p->context.predecessor, (ByteCursor){0});
    }
    p->latest = now;
}

/* The basis of a primal face needs dual pushes again. */
static Outcome advance_face(Pushing *p) {
    const Outcome outcome = face_run_advance(&p->face, &p->pushes);
    const bool goes_on = outcome == OUTCOME_PAUSED || outcome == OUTCOME_NEWS;
    const bool is_stopped = p->context.control->watch->stop != SPLP_UNSOLVED;
    if (outcome == OUTCOME_STOPPED || (is_stopped && outcome != OUTCOME_ANSWER))
        return OUTCOME_STOPPED;
    if (goes_on && work_so_far(p) <= p->face_end)
        return outcome;
    if (outcome != OUTCOME_ANSWER)
        log_note(p->context.control->log, SPLP_LOG_SUMMARY, "crossover goes back to its pushes");
    p->has_tried[DUAL_FACE] &= p->face.kind == DUAL_FACE;
    p->first = p->latest = (Review){0};
    face_run_free(&p->face);
    return p->pushes.s->factorised ? OUTCOME_NEWS : OUTCOME_NO_MEMORY;
}

Outcome pushing_advance(Pushing *p) {
    if (p->face.method)
        return advance_face(p);
    Watch *const watch = p->context.control->watch;
    const int64_t pause_at = watch->pause_at;
    splp_status status = SPLP_UNSOLVED;
    while (status == SPLP_UNSOLVED && !watch_wants_pause(watch)) {
        if (work_so_far(p) >= next_review(p))
            review(p);
        if (p->face.method)
            return OUTCOME_NEWS;
        watch->pause_at = (int64_t)smaller((double)pause_at, next_review(p) + 1);
        status = crossover_advance(&p->pushes);
        watch->pause_at = pause_at;
    }
    return outcome_of(status);
}

Forecast pushing_forecast(Pushing *p, SimplexRun *run) {
    Forecast forecast =
        forecast_of_warm_run(run, crossover_pushes_left(&p->pushes, DUAL_FACE) +
                                      crossover_pushes_left(&p->pushes, PRIMAL_FACE));
    forecast.work = smaller(forecast.work, crossover_joint_work(&p->pushes));
    if (p->face.method) {
        const double bytes = forecast.bytes;
        forecast = p->face.method->forecast(p->face.state);
        forecast.bytes += bytes;
    }
    if (p->face.method || may_open_face(p))
        forecast.work = smaller(forecast.work, face_run_guess(&p->context));
    return forecast;
}

/* A face that has been given up is saved as one with no work left, so that it is not tried again.
 */
void pushing_save_face(const Pushing *p, Bytes *out) {
    const Method *method = p->face.method;
    if (!method && !p->has_tried[present_kind(p)])
        return;
    Bytes face = {0};
    put_integer(&face, method ? p->face.kind : present_kind(p));
    put_integer(&face, method && method->has_basis);
    put_real(&face, method ? p->face_end - work_so_far(p) : 0);
    if (method)
        method->save(p->face.state, &face);
    put_integer(out, SAVED_FACE);
    put_integer(out, (int64_t)face.size);
    PUT_ARRAY(out, face.data, face.size);
    out->pool.failed |= face.pool.failed;
    bytes_free(&face);
}

ByteCursor take_saved_face(ByteCursor *saved) {
    ByteCursor in = *saved;
    const bool is_face = get_integer(&in) == SAVED_FACE;
    const uint64_t size = (uint64_t)get_integer(&in);
    if (!is_face || in.failed || size > in.left)
        return (ByteCursor){0};
    *saved = (ByteCursor){in.data + size, in.left - (size_t)size, false};
    return (ByteCursor){in.data, (size_t)size, false};
}

/* The work of building the face again is not charged to it. */
void pushing_resume_face(Pushing *p, ByteCursor face) {
    const FaceKind kind = (FaceKind)get_index(&face, PRIMAL_FACE);
    const bool is_crossing_over = get_index(&face, 1);
    const double work_left = get_real(&face);
    const Method *interior = p->context.predecessor;
    if (face.failed || !may_open_face(p))
        return;
    p->has_tried[kind] = true;
    if (work_left > 0)
        open_face(p, kind, is_crossing_over ? interior->successor : interior, face);
    p->face_end = work_so_far(p) + work_left;
}
