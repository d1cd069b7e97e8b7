// NTL on any finite field, in its fastest type for that field.
//
//     JOB SIZE PRIME DEGREE
//
// An element is its DEGREE coordinates, each in as many limbs as PRIME has. The input is elements:
// first the lower terms of the modulus, as one, and then what `benches/grid` lists for the job.

#include <NTL/GF2EXFactoring.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <NTL/mat_GF2E.h>
#include <NTL/mat_ZZ_p.h>
#include <NTL/mat_ZZ_pE.h>
#include <NTL/mat_lzz_p.h>
#include <NTL/mat_lzz_pE.h>

#include <functional>
#include <string>

#include "protocol.h"

using namespace NTL;

static const uint64_t *input, *input_end;
static long limbs, degree;
static std::function<void()> work;

template <class Base> static Base read_residue() {
    input += limbs;
    return conv<Base>(ZZFromBytes((const unsigned char *)(input - limbs), 8 * limbs));
}

template <class Base> static void write_residue(const Base &a) {
    ZZ residue = conv<ZZ>(rep(a));
    for (long i = 0; i < limbs; i++) peer_answer(trunc_long(residue >> (64 * i), 64));
}

template <class Base> struct Prime {
    using Element = Base;
    static Element read() { return read_residue<Base>(); }
    static void write(const Element &a) { write_residue(a); }
};

template <class Base, class Field> struct Extension {
    using Element = Field;
    using Coordinates = typename Base::poly_type;

    static Coordinates read_coordinates() {
        Coordinates coordinates;
        for (long i = 0; i < degree; i++) SetCoeff(coordinates, i, read_residue<Base>());
        return coordinates;
    }
    static void init() {
        Coordinates modulus = read_coordinates();
        SetCoeff(modulus, degree);
        Field::init(modulus);
    }
    static Element read() { return conv<Element>(read_coordinates()); }
    static void write(const Element &a) {
        for (long i = 0; i < degree; i++) write_residue(coeff(rep(a), i));
    }
};

template <class Field> static void serve(const std::string &job, long n) {
    using E = typename Field::Element;
    using Poly = typename E::poly_type;
    auto monic = [](long degree) {
        Poly f;
        for (long i = 0; i < degree; i++) SetCoeff(f, i, Field::read());
        SetCoeff(f, degree);
        return f;
    };
    auto matrix = [n] {
        Mat<E> a(INIT_SIZE, n, n);
        for (long i = 0; i < n * n; i++) a[i / n][i % n] = Field::read();
        return a;
    };
    auto write = [](const Vec<E> &values) {
        for (const E &a : values) Field::write(a);
    };
    auto start = [](std::function<void()> job) { (work = job)(); };
    Poly f, g, first, second;
    Mat<E> a, b, product;
    Vec<E> values;
    Vec<Poly> inputs;
    Vec<Vec<Pair<Poly, long>>> factors;

    if (job == "product") {
        f = monic(n - 1), g = monic(n - 1);
        start([&] { mul(first, f, g); });
    } else if (job == "division") {
        f = monic(2 * n), g = monic(n);
        start([&] { DivRem(first, second, f, g); });
    } else if (job == "gcd") {
        Poly common = monic(2);
        f = monic(n - 2) * common, g = monic(n - 2) * common;
        start([&] { GCD(first, f, g); });
    } else if (job == "roots") {
        while (values.length() < n) values.append(Field::read());
        BuildFromRoots(f, values);
        start([&] { FindRoots(values, f); });
    } else if (job == "factoring") {
        while (input < input_end) inputs.append(monic(n));
        factors.SetLength(inputs.length());
        start([&] {
            for (long i = 0; i < inputs.length(); i++) CanZass(factors[i], inputs[i]);
        });
    } else if (job == "matrix product") {
        a = matrix(), b = matrix();
        start([&] { mul(product, a, b); });
    } else {
        a = matrix(), values.SetLength(1);
        start([&] { determinant(values[0], a); });
    }
    for (const auto &found : factors)
        for (const auto &factor : found) first += factor.a;
    write(first.rep), write(second.rep), write(values);
    for (long i = 0; i < product.NumRows(); i++) write(product[i]);
    peer_serve([] { work(); });
}

template <class Base, class Field> static void serve_over(const std::string &job, long n) {
    if (degree == 1) {
        input += limbs;
        return serve<Prime<Base>>(job, n);
    }
    Extension<Base, Field>::init();
    serve<Extension<Base, Field>>(job, n);
}

int main(int argc, char **argv) {
    if (argc != 5) return 2;
    const long n = std::stol(argv[2]);
    const ZZ p = conv<ZZ>(argv[3]);
    limbs = (NumBits(p) + 63) / 64, degree = std::stol(argv[4]);
    size_t count;
    input = peer_input(&count), input_end = input + count;
    if (p == 2 && degree > 1) {
        Extension<GF2, GF2E>::init();
        serve<Extension<GF2, GF2E>>(argv[1], n);
    } else if (NumBits(p) <= NTL_SP_NBITS) {
        zz_p::init(conv<long>(p));
        serve_over<zz_p, zz_pE>(argv[1], n);
    } else {
        ZZ_p::init(p);
        serve_over<ZZ_p, ZZ_pE>(argv[1], n);
    }
}
