// Times the Boost Graph Library on one graph: boost CALL FILE.
//
// Prints the best time in seconds. FILE is in the layout that peers.go writes.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/cuthill_mckee_ordering.hpp>
#include <boost/graph/sloan_ordering.hpp>
#include <boost/version.hpp>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using namespace boost;

using Properties = property<vertex_color_t, default_color_type,
                            property<vertex_degree_t, int, property<vertex_priority_t, double>>>;
using Graph = adjacency_list<vecS, vecS, undirectedS, Properties>;

template <class T> std::vector<T> read(std::istream &in, std::int64_t count) {
  std::vector<T> values(count);
  in.read(reinterpret_cast<char *>(values.data()), count * sizeof(T));
  return values;
}

int main(int, char **argv) {
  const std::string call = argv[1];
  if (call == "version") {
    std::cout << "Boost " << BOOST_VERSION / 100000 << "." << BOOST_VERSION / 100 % 1000 << "\n";
    return 0;
  }
  std::ifstream in(argv[2], std::ios::binary);
  in.exceptions(std::ios::failbit);
  const auto n = read<std::int64_t>(in, 1)[0];
  const auto offsets = read<std::int64_t>(in, n + 1);
  const auto columns = read<std::int32_t>(in, offsets[n]);
  Graph g(n);
  for (std::int64_t u = 0; u < n; u++)
    for (auto i = offsets[u]; i < offsets[u + 1]; i++)
      if (u < columns[i]) add_edge(u, columns[i], g);

  // The same rule as timing.go's.
  std::vector<Graph::vertex_descriptor> order(n);
  double best = 1e9, total = 0;
  for (int runs = 0; (total < 1 && runs < 50) || (total < 5 && runs < 3); runs++) {
    const auto start = std::chrono::steady_clock::now();
    if (call == "rcm")
      cuthill_mckee_ordering(g, order.rbegin(), get(vertex_color, g), make_degree_map(g));
    else
      sloan_ordering(g, order.begin(), get(vertex_color, g), make_degree_map(g), get(vertex_priority, g));
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    best = std::min(best, took.count());
    total += took.count();
  }
  std::cout << best << "\n";
}
