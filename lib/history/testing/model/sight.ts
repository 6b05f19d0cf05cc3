/** Those of the categories, now in public sight, that the change was not asked to bring there. */
export function publishedUnasked({ before, shown }, ids) {
  return ids.filter((id) => !before.isPublic(id) && !before.line(id).some((above) => shown.has(above)));
}
