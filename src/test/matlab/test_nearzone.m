function test_nearzone()
    % Tests the MATLAB function against a simulated beam that is known in closed form. It runs in a scratch folder.
    warning('off', 'nearzone:result');
    [x, y] = meshgrid(0.014 * (-24:24), 0.014 * (-20:20));
    scan = {beam(x, y, 0.09), '--spacing', 0.014, '--freq', 10e9, '--distance', '90mm'};

    r = nearzone('predict', scan{:}, '--z', [0.5 1], '--through', [-0.02 0.03], '--planes', '-o', 'it''s $(a) é.nc');
    assert(strcmp(r.dimensions.xy_field, 'x y z component frequency') && strcmp(r.units.x, 'm'));
    assert_close(r.xz_field(:, 2), beam(r.x, 0.03, 1));
    assert_close(r.yz_field(:, 1), beam(-0.02, r.y, 0.5));
    assert_close(r.xy_field(:, :, 2).', beam(x, y, 1));
    assert(isfile('it''s $(a) é.nc') && r.status == 0 && r.results.frequency_hz == 10e9);
    assert(r.attributes.through_y == 0.03);

    places = [0 0 0.4; 0.05 -0.02 0.7];
    r = nearzone('predict', scan{:}, '--points', places);
    assert_close(r.point_field, beam(places(:, 1), places(:, 2), places(:, 3)));

    r = nearzone('farfield', scan{:}, '--az', -10:10, '--el', 0);
    assert(abs(r.results.azimuth_deg - asind(0.1)) < 0.05 && iscomplex(r.far_field));

    warning('on', 'nearzone:result');
    lastwarn('');
    evalc('r = nearzone(''hazard'', scan{:}, ''--power'', 100, ''--limit'', ''fcc-public'');');
    [~, kind] = lastwarn();
    assert(strcmp(kind, 'nearzone:result') && strcmp(r.results.outcome, 'exceeded'));

    assert_refused('no such file', 'inspect', 'absent %d.csv');
    assert_refused('--tolerance', 'predict', scan{:}, '--tolerence', -60);
    assert_refused('from a shell', 'view');
    disp('the MATLAB function passed');
end

function field = beam(x, y, z)
    % A point source at a complex position, tilted in x and off the axis in y.
    k = 2 * pi * 10e9 / 299792458;
    b = k * 0.07^2 / 2;
    r = sqrt((x + 0.1i * b).^2 + (y - 0.02).^2 + (z + 1i * b * sqrt(0.99)).^2);
    field = 1i * b * exp(-1i * k * r - k * b) ./ r;
end

function assert_close(field, truth)
    assert(isequal(size(field), size(truth)) && max(abs(field(:) - truth(:))) < 1e-4 * max(abs(truth(:))));
end

function assert_refused(words, varargin)
    try
        nearzone(varargin{:});
    catch failure
        assert(strcmp(failure.identifier, 'nearzone:input') && ~isempty(strfind(failure.message, words)));
        return
    end
    error('it was not refused');
end
