"""The .ghuser files that Grasshopper shows on its ribbon."""

from dataclasses import replace
from uuid import UUID, uuid5

from pondskater.design.presets import DEFAULT_PRESET, PRESETS
from pondskater.grasshopper import archive, objects
from pondskater.grasshopper.archive import Chunk
from pondskater.grasshopper.catalogue import CATEGORY, Component, load_components
from pondskater.grasshopper.objects import PROJECT, Spot


def user_objects(rhino: int) -> dict[str, bytes]:
    """Each file's name and content."""
    components, files = load_components(), {}
    for key, component in components.items():
        content = objects.script_component(component, rhino, Spot(uuid5(PROJECT, key)))
        files[f"Pondskater_{key}.ghuser"] = _user_object(objects.SCRIPT[rhino], component, content)
    about = replace(
        components["site"],
        name="Site Presets",
        description="The sites that the Site component knows by name.",
    )
    presets = objects.value_list(
        "site", list(PRESETS), DEFAULT_PRESET, Spot(uuid5(PROJECT, "presets"))
    )
    files["Pondskater_site_presets.ghuser"] = _user_object(objects.VALUE_LIST, about, presets)
    return files


def _user_object(base: UUID, about: Component, content: Chunk) -> bytes:
    root = Chunk("UserObject").set(
        BaseID=base,
        Category=CATEGORY,
        Description=about.description,
        Exposure=about.exposure,
        Icon=about.icon,
        InstanceGuid=uuid5(PROJECT, f"user object {about.name}"),
        Name=about.name,
        NickName=about.name,
        Object=archive.write(replace(content, name="UserObject")),
        SubCategory=about.panel,
    )
    return archive.write(root)
