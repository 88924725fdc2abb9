// The speed to chase: two of the models in ../examples, written out for the widest vectors of this processor.
// Lanes are paths, four policies run side by side, and draws are made before the clock starts.
//   g++ -O3 -march=native limit.cc -o limit && ./limit      prints periods per second, on one core
#include <chrono>
#include <cstdio>
#include <random>
#include <vector>

#ifdef __AVX512F__
constexpr int lanes = 8;
#else
constexpr int lanes = 4;
#endif
constexpr int side = 4;
using V = double __attribute__((vector_size(8 * lanes)));

static V max(V a, V b) { return a > b ? a : b; }

template <class Distribution>
static std::vector<V> draws(int count, Distribution distribution) {
  std::mt19937_64 generator(1);
  std::vector<V> all(count);
  for (V& v : all)
    for (int lane = 0; lane < lanes; lane++) v[lane] = distribution(generator);
  return all;
}

template <class Pass>
static void measure(const char* name, double periods, Pass pass) {
  auto start = std::chrono::steady_clock::now();
  double seconds = 0, passes = 0;
  V checksum{};
  for (; seconds < 1; passes++) {
    checksum += pass();
    asm volatile("" ::: "memory");
    seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  double sum = 0;
  for (int lane = 0; lane < lanes; lane++) sum += checksum[lane];
  printf("%s %.4g (checksum %.6g)\n", name, passes * periods * lanes / seconds, sum / passes);
}

static void reorderPoint() {
  std::vector<double> s, S;
  for (int low = 0; low <= 63; low++)
    for (int high = low + 1; high <= 128; high++) s.push_back(low), S.push_back(high);
  auto demand = draws(500, std::poisson_distribution<int>(10));
  measure("reorder-point", 500.0 * s.size(), [&] {
    V zero{}, all{};
    for (size_t first = 0; first < s.size(); first += side) {
      V stock[side]{}, cost[side]{};
      for (int t = 0; t < 500; t++)
        for (int k = 0; k < side; k++) {
          V order = stock[k] <= s[first + k] ? S[first + k] - stock[k] : zero;
          V left = stock[k] + order - demand[t];
          if (t >= 100) cost[k] += (order > 0 ? zero + 64 : zero) + max(zero, left) + 9 * max(zero, -left);
          stock[k] = left;
        }
      for (V c : cost) all += c;
    }
    return all;
  });
}

static void flowLine() {
  struct Line { int buffer2; double mean1, mean2, mean3; };
  std::vector<Line> lines;
  for (int b = 1; b < 20; b++)
    for (int r1 = 1; r1 < 19; r1++)
      for (int r2 = 1; r1 + r2 < 20; r2++) lines.push_back({b, 1.0 / r1, 1.0 / r2, 1.0 / (20 - r1 - r2)});
  lines.resize(lines.size() / side * side);
  auto work = draws(3 * 2050, std::exponential_distribution<double>(1));
  measure("flow-line", 2050.0 * lines.size(), [&] {
    V all{};
    for (size_t first = 0; first < lines.size(); first += side) {
      V one[side]{}, two[side]{}, three[side]{}, start[side]{}, past2[32][side]{}, past3[32][side]{};
      for (int t = 0; t < 2050; t++)
        for (int k = 0; k < side; k++) {
          const Line& line = lines[first + k];
          one[k] = max(one[k] + work[3 * t] * line.mean1, past2[(t - line.buffer2) & 31][k]);
          two[k] = max(max(two[k], one[k]) + work[3 * t + 1] * line.mean2, past3[(t - 20 + line.buffer2) & 31][k]);
          three[k] = max(three[k], two[k]) + work[3 * t + 2] * line.mean3;
          past2[t & 31][k] = two[k];
          past3[t & 31][k] = three[k];
          if (t == 1999) start[k] = three[k];
        }
      for (int k = 0; k < side; k++) all += 50 / (three[k] - start[k]);
    }
    return all;
  });
}

int main() {
  reorderPoint();
  flowLine();
}
