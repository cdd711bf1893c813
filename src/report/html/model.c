/* The page of one model. splp_write_html is the one function of the reports that knows the handle.
 */
#include "api/state.h"
#include "io/atomic_file.h"
#include "report/html/page.h"

void report_html(FILE *out, const Report *report) {
    const char *name = splp_get_text(report->problem, SPLP_MODEL_NAME);
    const char *file = strrchr(report->file, '/') ? strrchr(report->file, '/') + 1 : report->file;
    name = name[0] != '\0' ? name : file;
    begin_page(out, name[0] != '\0' ? name : "A linear programme");
    put_answer(out, report);
    if (report_has_point(report)) {
        if (report->status == SPLP_INFEASIBLE)
            put_conflict(out, report);
        put_highlights(out, report);
    }
    if (report->status != SPLP_ERROR)
        put_anatomy(out, report);
    if (report_has_point(report)) {
        put_timeline(out, report);
        put_listings(out, report);
    }
    end_page(out);
}

splp_result splp_write_html(splp_problem *problem, const char *path) {
    Watch watch = problem_watch_for_saving(problem);
    const Report report = {.problem = problem,
                           .file = problem->path ? problem->path : "",
                           .status = answer_status(problem),
                           .digits = DEFAULT_DIGITS};
    AtomicFile file;
    if (!problem_settle(problem))
        return problem_return_if(problem, false, NULL);
    bool done = atomic_file_open(&file, path, &watch);
    if (done) {
        report_html(file.file, &report);
        done = atomic_file_commit(&file);
    }
    return problem_return_if(problem, done || log_system_error(&problem->log, path, "cannot write"),
                             &watch);
}
