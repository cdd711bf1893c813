#include "methods/face_run.h"

#include "methods/saved_state.h"

/* Passes over the LP: of building and presolving a face, and of its whole solve besides the
 * interior method. */
#define OPENING_PASSES 100.0
#define OTHER_PASSES 400.0

/* A face takes at least this fraction of the method's work on a typical LP of its size, however
 * easy the whole LP was. */
#define LEAST_SHARE 0.3

double face_run_guess(const MethodContext *outer) {
    return larger(outer->predecessor_work,
                  LEAST_SHARE * outer->predecessor->guess(outer->input).work) +
           OTHER_PASSES * shape_size(&outer->input->shape);
}

bool face_run_start(FaceRun *face, FaceKind kind, const Crossover *pushes,
                    const MethodContext *outer, const Method *method, ByteCursor saved) {
    SolveControl *const control = outer->control;
    *face = (FaceRun){.kind = kind,
                      .input = {.lp = &face->presolved.lp, .settings = outer->input->settings},
                      .context = {&face->input, control, .team = outer->team}};
    face->input.settings.scaling = (ScaleSettings){SCALE_AUTO, NULL, 0};
    face->input.settings.needs_basis = true;
    control->watch->work += (int64_t)(OPENING_PASSES * shape_size(&outer->input->shape));
    if (!crossover_build_face(pushes, kind, &face->lp) ||
        !presolve(&face->lp, outer->team, control->watch, &face->presolved) ||
        !input_prepare(&face->input))
        return false;
    log_note(control->log, SPLP_LOG_SUMMARY,
             "crossover seeks a vertex of the optimal %s, in an LP of %d rows and %d columns",
             kind == DUAL_FACE ? "duals" : "values", face->input.lp->a.rows,
             face->input.lp->a.columns);
    face->state = method->start(&face->context, saved);
    face->method = face->state ? method : NULL;
    return face->state != NULL;
}

void face_run_free(FaceRun *face) {
    if (face->state)
        face->method->free(face->state);
    input_free(&face->input);
    presolved_free(&face->presolved);
    lp_free(&face->lp);
    *face = (FaceRun){0};
}

static Outcome hand_over(FaceRun *face, Solution *point) {
    Bytes saved = {0};
    if (!face->method->give(face->state, false, point))
        return OUTCOME_NO_MEMORY;
    put_saved_point(&saved, face->input.lp, point);
    const Method *successor = face->method->successor;
    void *const state =
        saved.pool.failed ? NULL : successor->start(&face->context, bytes_cursor(&saved));
    bytes_free(&saved);
    if (!state)
        return OUTCOME_NO_MEMORY;
    face->method->free(face->state);
    face->method = successor;
    face->state = state;
    return OUTCOME_NEWS;
}

static Outcome give_vertex(FaceRun *face, Solution *reduced, Crossover *pushes) {
    if (!face->method->give(face->state, true, reduced))
        return OUTCOME_NO_MEMORY;
    if (reduced->status != SPLP_OPTIMAL)
        return OUTCOME_FAILED;
    Solution vertex;
    bool done = solution_allocate(&vertex, &face->lp);
    if (done) {
        postsolve(&face->presolved, reduced, &vertex);
        done = crossover_take_vertex(pushes, face->kind, &vertex);
    }
    solution_free(&vertex);
    return done ? OUTCOME_ANSWER : OUTCOME_NO_MEMORY;
}

Outcome face_run_advance(FaceRun *face, Crossover *pushes) {
    Outcome outcome = face->method->advance(face->state);
    if (outcome != OUTCOME_POINT && outcome != OUTCOME_LAST_POINT && outcome != OUTCOME_ANSWER)
        return outcome;
    Solution point;
    if (!solution_allocate(&point, face->input.lp))
        outcome = OUTCOME_NO_MEMORY;
    else
        outcome =
            outcome == OUTCOME_ANSWER ? give_vertex(face, &point, pushes) : hand_over(face, &point);
    solution_free(&point);
    return outcome;
}
