/* ISA-L. Its tables, and the inverse matrix of a repair, are made untimed.
 *
 * Arguments: the numbers of data and parity shards, their length, and how many data shards are lost,
 * or 0 to encode; then "avx2" to hold ISA-L to AVX2 without GFNI, or "none"; then the code: "cauchy",
 * "vandermonde", or "raid6" for `pq_gen`.
 * Input: the lost positions in order, then the data as little-endian words.
 * Answer: the parity, or the restored data. */

#include <string.h>

#include <isa-l/erasure_code.h>
#include <isa-l/raid.h>

#include "protocol.h"

static int k, len, outputs;
static unsigned char *shards[256], *sources[256], *targets[256], tables[32 * 128 * 128];
static unsigned char matrix[256 * 256], rows[256 * 256], inverse[256 * 256];

static __typeof__(ec_encode_data) *encode = ec_encode_data;
static __typeof__(ec_init_tables) *init_tables = ec_init_tables;
static __typeof__(pq_gen) *write_p_and_q = pq_gen;

static void raid6(void) { write_p_and_q(k + 2, len, (void **)shards); }

static void multiply(void) { encode(len, k, outputs, tables, sources, targets); }

int main(int argc, char **argv) {
    if (argc != 7) return 2;
#ifdef __x86_64__
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    if (strcmp(argv[5], "avx2") == 0)
        encode = ec_encode_data_avx2, init_tables = ec_init_tables_base, write_p_and_q = pq_gen_avx2;
#endif
    k = atoi(argv[1]), outputs = atoi(argv[2]), len = atoi(argv[3]);
    int n = k + outputs, losses = atoi(argv[4]);
    size_t count;
    uint64_t *lost = peer_input(&count);
    for (int i = 0; i < n; i++) shards[i] = aligned_alloc(64, len);
    for (int i = 0; i < k; i++) sources[i] = memcpy(shards[i], lost + losses + i * (len / 8), len);
    memcpy(targets, shards + k, outputs * sizeof *targets);
    void (*work)(void) = strcmp(argv[6], "raid6") == 0 ? raid6 : multiply;
    (strcmp(argv[6], "cauchy") == 0 ? gf_gen_cauchy1_matrix : gf_gen_rs_matrix)(matrix, n, k);
    init_tables(k, outputs, matrix + k * k, tables);
    work();

    if (losses > 0) {
        for (int i = 0, read = 0, skipped = 0; read < k; i++) {
            if (skipped < losses && lost[skipped] == (uint64_t)i) {
                targets[skipped++] = memset(shards[i], 0, len);
            } else {
                memcpy(rows + read * k, matrix + i * k, k);
                sources[read++] = shards[i];
            }
        }
        if (gf_invert_matrix(rows, inverse, k) != 0) return 1;
        for (int i = 0; i < losses; i++) memcpy(rows + i * k, inverse + lost[i] * k, k);
        init_tables(k, outputs = losses, rows, tables);
        work();
    }
    for (int i = 0; i < outputs; i++)
        for (int j = 0; j < len / 8; j++) peer_answer(((uint64_t *)targets[i])[j]);
    peer_serve(work);
}
