/** Takes the sign-in form from one server and posts it to another, as a load balancer may. */
export async function signIn(shownBy, postedTo, email, password) {
  const page = await (await fetch(`${shownBy.url}/sign-in`)).text();
  const body = new FormData();
  for (const [, name, value = ""] of page.matchAll(/<input type="hidden" name="(.+?)"(?: value="(.*?)")?/g)) {
    body.append(name, value.replaceAll("&quot;", '"'));
  }
  body.append("email", email);
  body.append("password", password);
  const request = { method: "POST", body, headers: { Origin: postedTo.url }, redirect: "manual" };
  const { headers } = await fetch(`${postedTo.url}/sign-in`, request);
  return {
    Cookie: headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; "),
  };
}
