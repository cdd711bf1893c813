#include "io/byte_reader.h"

#include "io/unpacker.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { MOST_PADDING = 1 << 20, GZIP_WINDOW = 16 + MAX_WBITS };

static bool start_inflating(ByteReader *file) {
    z_stream *const inflater = NEW(&file->pool, z_stream, 1);
    if (!inflater || inflateInit2(inflater, GZIP_WINDOW) != Z_OK)
        return false;
    file->inflater = inflater;
    return true;
}

/* Whether the unused input, which is not empty, starts as gzip does. */
static bool starts_member(const ByteReader *file) {
    return file->input[file->next] == 0x1F &&
           (file->next + 1 == file->end || file->input[file->next + 1] == 0x8B);
}

bool byte_reader_open(ByteReader *file, const char *path, Log *log, Watch *watch) {
    const bool standard = strcmp(path, "-") == 0;
    *file = (ByteReader){.log = log, .watch = watch, .place = {standard ? "<stdin>" : path, 0}};
    file->descriptor = standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat status;
    if (file->descriptor < 0 || fstat(file->descriptor, &status) != 0)
        return log_system_error(log, file->place.file, "cannot open");
    if (S_ISDIR(status.st_mode))
        return log_error(log, file->place, "this is a folder, with no model file in it");
    file->may_block = !S_ISREG(status.st_mode);
    file->size = file->may_block ? 0 : status.st_size;
    file->origin = lseek(file->descriptor, 0, SEEK_CUR);
    if (!RESIZE(&file->pool, file->input, INPUT_SIZE))
        return false;
    for (size_t count = 1; count > 0 && file->end < LONGEST_MAGIC; file->end += count)
        if (!raw_read(file, file->input + file->end, LONGEST_MAGIC - file->end, &count))
            return false;
    if (file->end >= 2 && starts_member(file))
        return start_inflating(file);
    const Packing *packing = packing_of(file->input, file->end);
    return !packing || unpacker_open(file, packing);
}

/* Members may follow one another, as from `cat a.gz b.gz`, and zeros may pad the last. */
static bool find_member(ByteReader *file) {
    for (; file->next < file->end && file->input[file->next] == 0 && file->padding < MOST_PADDING;
         file->next++)
        file->padding++;
    if (file->next == file->end)
        return false;
    file->padding = 0;
    file->has_stray_tail = !starts_member(file);
    if (file->has_stray_tail)
        log_warning(file->log, (Place){file->place.file, 0},
                    "the bytes after the end of the gzip stream are ignored");
    return !file->has_stray_tail;
}

static bool inflate_input(ByteReader *file) {
    z_stream *const z = file->inflater;
    if (!file->inside_member && !find_member(file))
        return true;
    z->next_in = file->input + file->next;
    z->avail_in = (uInt)(file->end - file->next);
    const int code = inflate(z, Z_NO_FLUSH);
    file->next = file->end - z->avail_in;
    file->inside_member = code != Z_STREAM_END;
    if (code == Z_OK || code == Z_BUF_ERROR)
        return true;
    if (code == Z_STREAM_END)
        return inflateReset(z) == Z_OK;
    return code != Z_MEM_ERROR &&
           log_error(file->log, file->place, "the gzip stream is damaged: %s",
                     z->msg ? z->msg : "unknown cause");
}

static bool read_gzip(ByteReader *file, char *bytes, size_t size, size_t *count) {
    z_stream *const z = file->inflater;
    const uInt room = size < UINT32_MAX ? (uInt)size : UINT32_MAX;
    z->next_out = (unsigned char *)bytes;
    z->avail_out = room;
    for (bool exhausted = false; z->avail_out == room;) {
        if (exhausted && file->inside_member)
            return log_error(file->log, file->place, "the gzip stream is truncated");
        if (exhausted || file->has_stray_tail)
            break;
        if (file->next == file->end) {
            file->next = file->end = 0;
            if (!raw_read(file, file->input, INPUT_SIZE, &file->end))
                return false;
            exhausted = file->end == 0;
        }
        if (watch_expired(file->watch) || !inflate_input(file))
            return false;
    }
    *count = room - z->avail_out;
    return true;
}

static bool read_plain(ByteReader *file, char *bytes, size_t size, size_t *count) {
    if (file->next == file->end)
        return raw_read(file, bytes, size, count);
    *count = size < file->end - file->next ? size : file->end - file->next;
    memcpy(bytes, file->input + file->next, *count);
    file->next += *count;
    return true;
}

bool byte_reader_read(ByteReader *file, char *bytes, size_t size, size_t *count) {
    file->failed = file->unpacker
                       ? !unpacker_read(file->unpacker, bytes, size, count)
                       : !(file->inflater ? read_gzip : read_plain)(file, bytes, size, count);
    return !file->failed;
}

bool byte_reader_read_fully(ByteReader *file, char *bytes, size_t size, size_t *count) {
    *count = 0;
    for (size_t got = 1; got > 0 && *count < size; *count += got)
        if (!byte_reader_read(file, bytes + *count, size - *count, &got))
            return false;
    return true;
}

void byte_reader_close(ByteReader *file) {
    if (file->inflater)
        inflateEnd(file->inflater);
    if (file->unpacker)
        unpacker_close(file->unpacker);
    if (file->descriptor >= 0)
        close(file->descriptor);
    pool_free(&file->pool);
}
