/* Reads a model file in any of the formats. */
#pragma once

#include "base/log.h"
#include "base/watch.h"
#include "model/model.h"

/* The words of --format, in their order. An .nl file is known by its content alone. */
typedef enum { FORMAT_AUTO, FORMAT_MPS_FIXED, FORMAT_MPS_FREE, FORMAT_LP, FORMAT_MPS } ModelFormat;

typedef enum { SENSE_OF_FILE, SENSE_MINIMISE, SENSE_MAXIMISE } SenseChoice;

typedef struct {
    ModelFormat format;
    SenseChoice sense; /* tells whether the user has already decided */
    bool keeps_digits; /* fills the model's long decimals */
    int threads;       /* the most that may be used; 0 for one on each core */
} ReadSettings;

/* On failure the model is left zeroed. */
bool read_model(const char *path, const ReadSettings *settings, Log *log, Watch *watch,
                Model *model);
