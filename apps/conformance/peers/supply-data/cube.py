"""Reads a datacube with h5py, or writes one. Takes the job and prints the result, as JSON."""

import json
import sys

import h5py
import numpy as np

LABELS = h5py.string_dtype()


def attributes(owner: h5py.HLObject) -> dict[str, object]:
    """All but HDF5's own, in their stored order."""
    names = [name for name in owner.attrs if not name.startswith("DIMENSION_")]
    return {name: np.asarray(owner.attrs[name]).tolist() for name in names}


def read(group: h5py.Group) -> dict[str, object]:
    """A group as a user of h5py sees it."""
    children: dict[str, object] = {}
    for name, child in group.items():
        if isinstance(child, h5py.Dataset):
            children[name] = {
                "attributes": attributes(child),
                "values": child[()].tolist(),
                "axes": [axis.label for axis in child.dims],
                "labels": [axis[0].asstr()[()].tolist() for axis in child.dims],
            }
        elif not name.startswith("."):
            children[name] = read(child)
    return {"attributes": attributes(group), "children": children}


def attach(dataset: h5py.Dataset, axis: int, title: str, labels: object) -> None:
    """Keeps the scale beside its dataset, as people do."""
    scale = dataset.parent.create_dataset(f"{dataset.name}_{title}", data=labels)
    scale.make_scale(title)
    dataset.dims[axis].attach_scale(scale)
    dataset.dims[axis].label = title


def write(file: h5py.File) -> None:
    """A cube by someone who has never heard of Haggle, in several of numpy's types."""
    folder = file.create_group("trade")
    folder.attrs.update({"ID": 7, "Title": "Außenhandel 貿易", "Source": "Zoll €".encode()})
    eggs = folder.create_dataset("eggs", data=np.array([[1, 2, 3], [4, 5, 6]]), compression="gzip")
    eggs.attrs.update({"ID": "e1", "Title": "Eggs"})
    attach(eggs, 0, "farm", np.array(["Allgäu", "Vechta"], dtype=LABELS))
    attach(eggs, 1, "year", np.array([2022, 2023, 2024]))
    hens = file.create_dataset("trade/detail/hens", data=np.array([0.5, -1.25], dtype=">f4"))
    attach(hens, 0, "farm", np.array(["Allgäu".encode(), b"Vechta"]))
    file.create_dataset("trade/detail/bare", data=np.array([[200, 7]], dtype="u1"))


def main() -> None:
    """The mode is h5py's: r to read, w to write, and r+ to add what a cube has no place for."""
    job = json.load(sys.stdin)
    with h5py.File(job["path"], job["mode"]) as file:
        if job["mode"] == "w":
            write(file)
        elif job["mode"] == "r+":
            file.create_dataset("trade/volume", data=np.zeros((2, 2, 2)))
            file.create_dataset("trade/vast", shape=(10**6, 10**6), dtype="f8", chunks=True)
        json.dump(read(file) if job["mode"] == "r" else None, sys.stdout)


main()
