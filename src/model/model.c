#include "model/model.h"

bool model_allocate_empty(Model *model) {
    *model = (Model){.name = "", .objective_name = ""};
    return lp_allocate(&model->lp, 0, 0, 0);
}

void model_free(Model *model) {
    lp_free(&model->lp);
    names_free(&model->rows);
    names_free(&model->columns);
    objectives_free(&model->objectives);
    long_decimals_clear(&model->long_decimals);
    *model = (Model){0};
}

bool model_copy(const Model *model, Model *copy) {
    *copy = (Model){.relaxed_integers = model->relaxed_integers,
                    .has_rounded_digits = model->has_rounded_digits};
    if (!lp_copy(&model->lp, &copy->lp))
        return false;
    Pool *const pool = &copy->lp.pool;
    copy->name = pool_text(pool, model->name, strlen(model->name));
    copy->objective_name = pool_text(pool, model->objective_name, strlen(model->objective_name));
    return !pool->failed && names_copy(&model->rows, &copy->rows) &&
           names_copy(&model->columns, &copy->columns) &&
           objectives_copy(&model->objectives, &copy->objectives) &&
           long_decimals_copy(&model->long_decimals, &copy->long_decimals);
}

void model_keep(Model *model, const Index *place) {
    const Index *row_place = place + model->lp.a.columns;
    if (model->objectives.count > 0)
        model_clear_costs(model);
    names_keep(&model->rows, row_place);
    names_keep(&model->columns, place);
    long_decimals_keep(&model->long_decimals, row_place, place);
    objectives_keep(&model->objectives, row_place);
    lp_keep(&model->lp, place);
    model->relaxed_integers = index_min(model->relaxed_integers, model->lp.a.columns);
}

void model_clear_costs(Model *model) {
    ZERO(model->lp.cost, model->lp.a.columns);
    model->lp.constant = 0;
    long_decimals_drop(&model->long_decimals, CONSTANT_DATUM);
    for (Index j = model->lp.a.columns - 1; model->long_decimals.count > 0 && j >= 0; j--)
        long_decimals_drop(&model->long_decimals, (Datum){DATUM_COST, NONE, j});
}

bool model_blend_costs(Model *model, Log *log) {
    return blend_level(&model->objectives, first_level(&model->objectives), &model->lp, log);
}

const char *model_variable_name(const Model *model, Index variable) {
    const Index n = model->lp.a.columns;
    return variable < n ? names_get(&model->columns, variable)
                        : names_get(&model->rows, variable - n);
}

const char *model_variable_kind(const Model *model, Index variable) {
    return variable < model->lp.a.columns ? "column" : "row";
}
