#include "model/model.h"

bool model_allocate_empty(Model *model) {
    *model = (Model){.name = "", .objective_name = ""};
    return lp_allocate(&model->lp, 0, 0, 0);
}

void model_free(Model *model) {
    lp_free(&model->lp);
    names_free(&model->rows);
    names_free(&model->columns);
    long_decimals_clear(&model->long_decimals);
    *model = (Model){0};
}

const char *model_variable_name(const Model *model, Index variable) {
    const Index n = model->lp.a.columns;
    return variable < n ? names_get(&model->columns, variable)
                        : names_get(&model->rows, variable - n);
}

const char *model_variable_kind(const Model *model, Index variable) {
    return variable < model->lp.a.columns ? "column" : "row";
}
