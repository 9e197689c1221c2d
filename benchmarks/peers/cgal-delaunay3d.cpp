// Times CGAL's 3D Delaunay triangulation of a file of doubles (x0, y0, z0, x1, …), and prints the
// milliseconds and the number of tetrahedra. Only the range insertion is timed, which is CGAL's
// fastest way on one core and sorts the points itself: not reading, counting or freeing.
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Clock = std::chrono::steady_clock;

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ifstream file(argv[1], std::ios::binary);
  std::vector<Kernel::Point_3> points;
  for (double p[3]; file.read(reinterpret_cast<char*>(p), sizeof p);) {
    points.emplace_back(p[0], p[1], p[2]);
  }

  const auto start = Clock::now();
  const CGAL::Delaunay_triangulation_3<Kernel> mesh(points.begin(), points.end());
  const std::chrono::duration<double, std::milli> elapsed = Clock::now() - start;
  std::cout << elapsed.count() << ' ' << mesh.number_of_finite_cells() << '\n';
}
