#include "peers.hpp"

#include <vtkCellArray.h>
#include <vtkClipClosedSurface.h>
#include <vtkPlane.h>
#include <vtkPlaneCollection.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

namespace bench::solids {
namespace {

vtkSmartPointer<vtkPolyData> to_vtk(const Solid& solid) {
    const auto points = vtkSmartPointer<vtkPoints>::New();
    points->SetDataTypeToDouble();
    for (const glm::dvec3& p : solid.vertices) {
        points->InsertNextPoint(p.x, p.y, p.z);
    }
    const auto triangles = vtkSmartPointer<vtkCellArray>::New();
    for (std::size_t i = 0; i < solid.indices.size(); i += 3) {
        triangles->InsertNextCell({solid.indices[i], solid.indices[i + 1], solid.indices[i + 2]});
    }
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    data->SetPolys(triangles);
    return data;
}

Solid from_vtk(vtkPolyData& data) {
    Solid solid;
    for (vtkIdType i = 0; i < data.GetNumberOfPoints(); ++i) {
        data.GetPoint(i, &solid.vertices.emplace_back().x);
    }
    vtkIdType size = 0;
    const vtkIdType* ids = nullptr;
    for (data.GetPolys()->InitTraversal(); data.GetPolys()->GetNextCell(size, ids) != 0;) {
        for (vtkIdType k = 2; k < size; ++k) {
            for (const vtkIdType id : {ids[0], ids[k - 1], ids[k]}) {
                solid.indices.push_back(static_cast<std::uint32_t>(id));
            }
        }
    }
    return solid;
}

vtkSmartPointer<vtkPolyData> clipped(vtkPolyData* data, const Plane& plane) {
    const glm::dvec3 origin = -plane.offset * plane.normal;
    const auto knife = vtkSmartPointer<vtkPlane>::New();
    knife->SetOrigin(&origin.x);
    knife->SetNormal(&plane.normal.x);
    const auto knives = vtkSmartPointer<vtkPlaneCollection>::New();
    knives->AddItem(knife);
    const auto filter = vtkSmartPointer<vtkClipClosedSurface>::New();
    filter->SetInputData(data);
    filter->SetClippingPlanes(knives);
    filter->Update();
    return filter->GetOutput();
}

} // namespace

Work vtk_halves(const Solid& solid, std::size_t planes) {
    const vtkSmartPointer<vtkPolyData> data = to_vtk(solid);
    const std::vector<Plane> all = planes_through(solid, planes);
    require_same_volume(solid, all[0], from_vtk(*clipped(data, all[0])));
    return {[=] {
                for (const Plane& plane : all) {
                    require(clipped(data, plane)->GetNumberOfPolys() > 0, "VTK kept nothing");
                }
            },
            planes * solid.indices.size() / 3};
}

} // namespace bench::solids
